/* Whichever allocation fails, the call reports it; under ASan, it also leaks nothing. */
#include "support.h"

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *memory, size_t size);

/* Once it reaches 0, every allocation fails. */
static size_t allowance = SIZE_MAX;

static bool allowed(void)
{
    return allowance > 0 && allowance--;
}

void *__wrap_malloc(size_t size)
{
    return allowed() ? __real_malloc(size) : NULL;
}

void *__wrap_calloc(size_t count, size_t size)
{
    return allowed() ? __real_calloc(count, size) : NULL;
}

void *__wrap_realloc(void *memory, size_t size)
{
    return allowed() ? __real_realloc(memory, size) : NULL;
}

static void assert_survives(enum vs_status (*job)(void))
{
    enum vs_status status = VS_ERROR_MEMORY;
    size_t tries = 0;
    while (status == VS_ERROR_MEMORY) {
        allowance = tries++;
        status = job();
        allowance = SIZE_MAX;
    }
    assert_int_equal(status, VS_OK);
    assert_true(tries > 5);
}

static enum vs_status assemble_and_disassemble(void)
{
    static const struct included files[] = {{"c.h", "#define C(n) c##n"}, {NULL, NULL}};
    static const char text[] = "#include \"c.h\"\n#if defined(C) && N\nvs.1.1\n#endif\n"
                               "macro m a\n mov %add(%a, N), C(1)\nendm\n m r0";
    struct vs_assemble_options options = including(files);
    options.defines = (const char *const[]){"N=2"};
    options.define_count = 1;

    struct vs_assembly *assembly;
    struct vs_text listing = {0};
    enum vs_status status =
        vs_load(&(struct vs_file){"main", text, strlen(text)}, &options, &assembly, NULL);
    if (status == VS_OK)
        status = vs_disassemble(vs_assembly_tokens(assembly, NULL), SIZE_MAX, &listing, NULL);
    if (status == VS_OK)
        assert_string_equal(listing.utf8, "vs.1.1\nmov r2, c1\n");
    vs_text_free(&listing);
    vs_assembly_free(assembly);
    return status;
}

TEST(text_survives_each_failed_allocation)
{
    assert_survives(assemble_and_disassemble);
}

static enum vs_status write_and_read_capture(void)
{
    static struct memory_file file;
    static const union vs_vector constants[VS_1_CONSTANTS];
    const struct vs_batch batch = {
        .constants = constants, .indices = (const uint32_t[]){5}, .count = 1};
    struct vs_capture_writer *writer;
    struct vs_capture_reader *reader = NULL;
    const struct vs_captured_draw *draw;

    file.size = file.read = 0;
    enum vs_status status = vs_capture_begin(memory_write, &file, 1, &writer, NULL);
    if (status == VS_OK)
        status =
            vs_capture_add(writer, TOKENS(VS_1_1, END), &(struct vs_layout){0}, &batch, 1, NULL);
    assert_int_equal(vs_capture_finish(writer, NULL), VS_OK);
    if (status == VS_OK)
        status = vs_capture_open(memory_read, &file, &reader, NULL);
    if (status == VS_OK)
        status = vs_capture_next(reader, &draw, NULL);
    vs_capture_close(reader);
    return status;
}

TEST(captures_survive_each_failed_allocation)
{
    assert_survives(write_and_read_capture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_survives_each_failed_allocation),
        cmocka_unit_test(captures_survive_each_failed_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
