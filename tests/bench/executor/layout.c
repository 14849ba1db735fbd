#include "layout.h"

#include <string.h>

enum vs_status workload_layout(const struct workload *workload, const struct vs_program *program,
                               struct vs_layout *layout)
{
    struct vs_declaration declaration;
    enum vs_status status = vs_declaration_decode(workload->declaration,
                                                  workload->declaration_tokens, &declaration, NULL);

    if (status != VS_OK)
        return status;
    *layout = (struct vs_layout){.from_streams = declaration.from_streams};
    memcpy(layout->inputs, declaration.inputs, sizeof(layout->inputs));
    for (int n = 0; n < VS_MAX_OUTPUTS; n++) {
        uint16_t lanes = (uint16_t)__builtin_popcount(vs_program_info(program)->lanes_written[n]);
        layout->outputs[n] = (struct vs_output_slot){(uint16_t)layout->output_stride, lanes};
        layout->output_stride += lanes * 4u;
    }
    return VS_OK;
}
