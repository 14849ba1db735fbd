/* Any file, as text or tokens: it is refused with a sound place, or it can be checked, and
 * disassembles to text that gives the same tokens. */
#include <d3d8sw/vs_text.h>

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool holds)
{
    if (!holds)
        abort();
}

/* Every include gives the input's second half. */
static enum vs_status include(void *context, const char *name, const char *from,
                              struct vs_file *file, struct vs_error *error)
{
    (void)from;
    (void)error;
    const struct vs_file *input = context;
    *file = (struct vs_file){name, (const char *)input->bytes + input->size / 2, input->size / 2};
    return VS_OK;
}

static void on_rule(void *assembly, const struct vs_error *rule)
{
    size_t count;
    struct vs_place place;
    vs_assembly_tokens(assembly, &count);
    require(rule->token < count);
    if (vs_assembly_locate(assembly, rule->token, &place))
        require(place.line > 0 && place.caret <= strlen(place.excerpt));
}

static void check_round_trip(const uint32_t *tokens, size_t count)
{
    struct vs_text text;
    struct vs_assembly *again;
    size_t again_count;
    require(vs_disassemble(tokens, count, &text, NULL) == VS_OK);
    require(vs_assemble(&(struct vs_file){NULL, text.utf8, text.length}, NULL, &again, NULL) ==
            VS_OK);
    const uint32_t *again_tokens = vs_assembly_tokens(again, &again_count);
    require(again_count == count && memcmp(again_tokens, tokens, count * sizeof *tokens) == 0);
    vs_assembly_free(again);
    vs_text_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct vs_file file = {"input", data, size};
    struct vs_assemble_options options = {.include = include, .context = &file};
    struct vs_assembly *assembly;
    struct vs_text_error error = {0};
    if (vs_load(&file, &options, &assembly, &error) != VS_OK) {
        require(error.message[0] && error.place.caret <= strlen(error.place.excerpt));
        return 0;
    }
    size_t count;
    const uint32_t *tokens = vs_assembly_tokens(assembly, &count);
    require(vs_check(tokens, count, on_rule, assembly, NULL) == VS_OK);
    check_round_trip(tokens, count);
    vs_assembly_free(assembly);
    return 0;
}
