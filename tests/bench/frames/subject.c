#include "subject.h"

void subject_open(const struct subject *subject, create_function *create, int width, int height)
{
    open_device(create(D3D_SDK_VERSION), "Benchmark", width, height);
    if (subject->crowd)
        crowd_create(subject->crowd);
    else if (subject->cliff.kind)
        subject->cliff.kind->create(subject->cliff.amount);
    else
        scene_create(&subject->scene);
    CHECK(IDirect3DDevice8_Clear(device, 0, NULL, D3DCLEAR_TARGET, 0, 1, 0));
}

void subject_set_viewport(const struct subject *subject, int width, int height)
{
    const D3DVIEWPORT8 view = {.Width = width, .Height = height, .MaxZ = 1};

    CHECK(IDirect3DDevice8_SetViewport(device, &view));
    if (subject->crowd)
        crowd_fit(width, height);
}

unsigned subject_draw_count(const struct subject *subject)
{
    return subject->crowd ? crowd_draw_count(subject->crowd) : subject->scene.draws;
}

void subject_draw(const struct subject *subject, uint32_t frame)
{
    CHECK(IDirect3DDevice8_BeginScene(device));
    if (subject->crowd)
        crowd_draw(subject->crowd);
    else if (subject->cliff.kind)
        subject->cliff.kind->draw(subject->cliff.amount, subject->cliff.draws);
    else
        scene_draw(&subject->scene, frame);
    CHECK(IDirect3DDevice8_EndScene(device));
}

void subject_close(const struct subject *subject)
{
    if (subject->crowd)
        crowd_destroy();
    else if (subject->cliff.kind)
        cliff_release_resources();
    else
        scene_destroy();
    close_device();
}
