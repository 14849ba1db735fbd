/* asm, dis, check and run. */
#include "commands.h"
#include "files.h"
#include "report.h"
#include "shader_file.h"
#include "trace.h"

#include <inttypes.h>

typedef bool shader_action(const struct shader *shader, const struct options *options);

static bool with_shader(const struct options *options, shader_action *act)
{
    struct shader shader;
    bool succeeded = shader_open(&shader, options) && act(&shader, options);
    shader_close(&shader);
    return succeeded;
}

static bool write_tokens(const struct shader *shader, const struct options *options)
{
    return write_output(options->output, options->input, shader->tokens,
                        shader->count * sizeof *shader->tokens);
}

bool command_asm(const struct options *options)
{
    return with_shader(options, write_tokens);
}

static bool write_text(const struct shader *shader, const struct options *options)
{
    struct vs_text text;
    struct vs_error error;
    if (vs_disassemble(shader->tokens, shader->count, &text, &error) != VS_OK)
        return FAIL(shader->name, "%s", error.message);
    bool written = write_output(options->output ? options->output : "-", options->input, text.utf8,
                                text.length);
    vs_text_free(&text);
    return written;
}

bool command_dis(const struct options *options)
{
    return with_shader(options, write_text);
}

struct findings {
    const struct shader *shader;
    size_t count;
};

static void report_rule(void *context, const struct vs_error *rule)
{
    struct findings *findings = context;
    const struct shader *shader = findings->shader;
    struct vs_place place;
    findings->count++;
    if (vs_assembly_locate(shader->assembly, rule->token, &place))
        report_at(&place, rule->message);
    else
        report(shader->name, "token %zu (0x%08" PRIx32 "): %s", rule->token,
               shader->tokens[rule->token], rule->message);
}

static bool check_rules(const struct shader *shader, const struct options *options)
{
    (void)options;
    const struct vs_program_info *info = vs_program_info(shader->program);
    struct findings findings = {shader, 0};
    struct vs_error error;
    if (vs_check(shader->tokens, shader->count, report_rule, &findings, &error) != VS_OK)
        return FAIL(shader->name, "%s", error.message);

    printf("%s: %" PRIu32 " slot%s", vs_program_profile_name(shader->program), info->slots,
           info->slots == 1 ? "" : "s");
    if (info->slot_limit)
        printf(" of %" PRIu32, info->slot_limit);
    if (findings.count == 0)
        puts(", no rule broken");
    else
        printf(", %zu rule%s broken\n", findings.count, findings.count == 1 ? "" : "s");
    return findings.count == 0;
}

bool command_check(const struct options *options)
{
    return with_shader(options, check_rules);
}

static bool run_once(const struct shader *shader, const struct options *options)
{
    struct registers registers;
    bool ran = registers_init(&registers, shader->program, NULL, options) &&
               registers_set(&registers, &options->sets) && registers_run(&registers, options);
    if (ran && (options->given & OPTION_TRACE))
        print_trace(&registers, shader->tokens);
    if (ran)
        print_outputs(&registers);
    registers_free(&registers);
    return ran;
}

bool command_run(const struct options *options)
{
    return with_shader(options, run_once);
}
