#include "vertex/shader.h"

#include <stdio.h>
#include <string.h>

#include "base/call.h"
#include "base/game_memory.h"
#include "base/settings.h"

static DWORD matrix_rows(DWORD opcode)
{
    switch (opcode) {
    case D3DSIO_M4x4:
    case D3DSIO_M3x4:
        return 4;
    case D3DSIO_M4x3:
    case D3DSIO_M3x3:
        return 3;
    case D3DSIO_M3x2:
        return 2;
    default:
        return 1;
    }
}

/* The first operand that names this constant, in a function of version 1 that has been decoded. */
static size_t find_constant(const DWORD *function, DWORD constant)
{
    enum { MATRIX_OPERAND = 2, DEFINED_LANES = 4 };
    size_t at = 1;

    while (function[at] != D3DVS_END()) {
        const DWORD instruction = function[at++], opcode = instruction & D3DSI_OPCODE_MASK;
        if (opcode == D3DSIO_COMMENT) {
            at += (instruction & D3DSI_COMMENTSIZE_MASK) >> D3DSI_COMMENTSIZE_SHIFT;
            continue;
        }
        for (int operand = 0; function[at] >> 31; operand++, at++) {
            const DWORD rows = operand == MATRIX_OPERAND ? matrix_rows(opcode) : 1;
            if ((function[at] & D3DSP_REGTYPE_MASK) == D3DSPR_CONST << D3DSP_REGTYPE_SHIFT &&
                !(function[at] & D3DSHADER_ADDRESSMODE_MASK) &&
                constant - (function[at] & D3DSP_REGNUM_MASK) < rows)
                return at;
            if (opcode == D3DSIO_DEF) {
                at += 1 + DEFINED_LANES;
                break;
            }
        }
    }
    return 0;
}

enum vs_status vertex_shader_decode(const DWORD *function, DWORD constant_limit,
                                    struct vs_program **program, struct vs_error *error)
{
    const size_t available = game_memory_tokens(function);

    *program = NULL;
    if (available && *function != D3DVS_VERSION(1, 0) && *function != D3DVS_VERSION(1, 1)) {
        error->token = 0;
        snprintf(error->message, sizeof(error->message),
                 "token 0 (0x%08lx): D3D8 runs only vs.1.0 and vs.1.1", *function);
        return VS_ERROR_UNSUPPORTED;
    }
    const enum vs_status status =
        vs_program_decode((const uint32_t *)function, available, program, error);
    if (status != VS_OK)
        return status;

    const uint32_t named = vs_program_info(*program)->constants_named;
    if (named <= constant_limit)
        return VS_OK;
    error->token = find_constant(function, named - 1);
    snprintf(error->message, sizeof(error->message),
             "token %zu: c%u is past the device's %lu constants", error->token, named - 1,
             constant_limit);
    vs_program_free(*program);
    *program = NULL;
    return VS_ERROR_LIMIT;
}

static HRESULT refusal(enum vs_status status, const struct vs_error *error)
{
    return status == VS_ERROR_MEMORY ? NO_MEMORY() : INVALID("%s", error->message);
}

static bool keep_constants(struct vertex_shader *shader, const struct vs_declaration *declaration)
{
    size_t count = 0;

    for (UINT i = 0; i < VS_DECLARATION_CONSTANTS; i++)
        count += declaration->loads_constant[i];
    if (!count)
        return true;
    shader->constants = malloc(count * sizeof(*shader->constants));
    for (UINT i = 0; shader->constants && i < VS_DECLARATION_CONSTANTS; i++) {
        if (declaration->loads_constant[i])
            shader->constants[shader->constant_count++] =
                (struct declared_constant){i, declaration->constants[i]};
    }
    return shader->constants;
}

static void take_inputs(struct vertex_shader *shader, const struct vs_declaration *declaration)
{
    shader->declared.from_streams = declaration->from_streams;
    memcpy(shader->declared.inputs, declaration->inputs, sizeof(declaration->inputs));
    shader->generated = declaration->generated_uvs | declaration->generated_normals;
}

static enum vs_status check_inputs(const struct vertex_shader *shader,
                                   const struct vs_program *code, struct vs_error *error)
{
    const struct vs_declaration fed = {.from_streams = shader->declared.from_streams,
                                       .generated_uvs = shader->generated};

    return vs_declaration_feeds(&fed, code, error);
}

/* The settings can make up for a declaration that lacks what its function reads. The layout that
 * the game's own function has settled on stays. */
static enum vs_status ensure_inputs(struct vertex_shader *shader, const struct vs_program *code,
                                    struct vs_error *error)
{
    const struct settings *settings = settings_get();
    const enum vs_status status = check_inputs(shader, code, error);
    struct vs_declaration stand_in;

    if (status != VS_OK && !shader->function && settings->shader_inputs[0] &&
        vs_declaration_decode(settings->shader_inputs, COUNT_OF(settings->shader_inputs), &stand_in,
                              NULL) == VS_OK &&
        vs_declaration_feeds(&stand_in, code, NULL) == VS_OK) {
        take_inputs(shader, &stand_in);
        return VS_OK;
    }
    return settings->undeclared_inputs ? VS_OK : status;
}

enum vs_status vertex_shader_load(struct vertex_shader *shader, const DWORD *function,
                                  struct vs_error *error)
{
    struct vs_program *code;

    enum vs_status status = vertex_shader_decode(function, VS_1_CONSTANTS, &code, error);
    if (status != VS_OK)
        return status;
    const struct vs_program_info *info = vs_program_info(code);
    uint32_t *tokens = game_memory_copy_tokens(function, info->token_count);
    if (!tokens)
        *error = (struct vs_error){.message = "out of memory"};
    status = tokens ? ensure_inputs(shader, code, error) : VS_ERROR_MEMORY;
    if (status != VS_OK) {
        free(tokens);
        vs_program_free(code);
        return status;
    }

    program_release(&shader->program);
    program_init(&shader->program, code, tokens);
    /* An N-patch is shaped by the normals, whether the function reads them or not. */
    const uint32_t read =
        info->inputs_read | (settings_get()->n_patches ? 1u << FIXED_INPUT_NORMAL : 0);
    vertex_format_from_inputs(shader->declared.from_streams & read, shader->declared.inputs,
                              &shader->format);
    return VS_OK;
}

static HRESULT build(struct vertex_shader *shader, const DWORD *tokens, const DWORD *function)
{
    struct vs_declaration declaration;
    struct vs_error error;

    enum vs_status status = vs_declaration_decode((const uint32_t *)tokens,
                                                  game_memory_tokens(tokens), &declaration, &error);
    if (status != VS_OK)
        return refusal(status, &error);
    shader->declaration_count = declaration.token_count;
    shader->declaration = game_memory_copy_tokens(tokens, declaration.token_count);
    if (!shader->declaration || !keep_constants(shader, &declaration))
        return NO_MEMORY();
    take_inputs(shader, &declaration);
    if (!function) {
        vertex_format_from_inputs(declaration.from_streams, declaration.inputs, &shader->format);
        return vertex_format_declare(shader->host, &shader->format);
    }

    status = vertex_shader_load(shader, function, &error);
    if (status != VS_OK)
        return refusal(status, &error);
    shader->function_count = shader->program.token_count;
    shader->function = game_memory_copy_tokens(function, shader->function_count);
    if (!shader->function)
        return NO_MEMORY();
    return definitions_init(&shader->definitions, shader->function, shader->function_count);
}

HRESULT vertex_shader_create(struct host *host, const DWORD *declaration, const DWORD *function,
                             struct vertex_shader **created)
{
    struct vertex_shader *shader = calloc(1, sizeof(*shader));
    if (!shader)
        return NO_MEMORY();

    shader->host = host;
    const HRESULT result = build(shader, declaration, function);
    if (FAILED(result))
        vertex_shader_destroy(shader);
    else
        *created = shader;
    return result;
}

void vertex_shader_enlist(struct vertex_shader *shader, struct vertex_shader **list)
{
    if ((shader->next = *list))
        shader->next->link = &shader->next;
    shader->link = list;
    *list = shader;
}

void vertex_shader_destroy(void *object)
{
    struct vertex_shader *shader = object;

    if (shader->link && (*shader->link = shader->next))
        shader->next->link = shader->link;
    vertex_format_release(shader->host, &shader->format);
    program_release(&shader->program);
    definitions_release(&shader->definitions);
    free(shader->constants);
    free(shader->function);
    free(shader->declaration);
    free(shader);
}
