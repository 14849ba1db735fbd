#include "unsupported.h"

#include "error.h"

/* clang-format off */
static const char *const sm1_opcodes[] = {
    [18] = "lrp", [25] = "call", "callnz", "loop", "ret", "endloop", "label", [32] = "pow", "crs",
    "sgn", "abs", "nrm", "sincos", "rep", "endrep", "if", "ifc", "else", "endif", "break", "breakc",
    "mova", "defb", "defi", [64] = "texcoord", "texkill", "tex", "texbem", "texbeml", "texreg2ar",
    "texreg2gb", "texm3x2pad", "texm3x2tex", "texm3x3pad", "texm3x3tex", [76] = "texm3x3spec",
    "texm3x3vspec", [80] = "cnd", [82] = "texreg2rgb", "texdp3tex", "texm3x2depth", "texdp3",
    "texm3x3", "texdepth", "cmp", "bem", "dp2add", "dsx", "dsy", "texldd", "setp", "texldl",
    "breakp",
};

static const char *const sm4_opcodes[] = {
    "add", [2] = "break", "breakc", "call", "callc", "case", "continue", "continuec", "cut",
    "default", "deriv_rtx", "deriv_rty", "discard", "div", "dp2", "dp3", "dp4", "else", "emit",
    "emit_then_cut", "endif", "endloop", "endswitch", "eq", "exp", "frc", "ftoi", "ftou", "ge",
    "iadd", "if", "ieq", "ige", "ilt", "imad", "imax", "imin", "imul", "ine", "ineg", "ishl",
    "ishr", "itof", "label", "ld", "ldms", "log", "loop", [50] = "mad", "min", "max",
    "dcl_immediateConstantBuffer", [56] = "mul", "ne", [59] = "not", "or", "resinfo", [63] = "retc",
    "round_ne", "round_ni", "round_pi", "round_z", "rsq", "sample", "sample_c", "sample_c_lz",
    "sample_l", "sample_d", "sample_b", "sqrt", "switch", "sincos", "udiv", [80] = "uge", "umul",
    "umad", "umax", "umin", "ushr", "utof", "xor", "dcl_resource", [90] = "dcl_sampler",
    "dcl_indexrange", [105] = "dcl_indexableTemp", [108] = "lod", "gather4", "samplepos",
    "sampleinfo", [117] = "emit_stream", "cut_stream", "emit_then_cut_stream", "fcall", "bufinfo",
    "deriv_rtx_coarse", "deriv_rtx_fine", "deriv_rty_coarse", "deriv_rty_fine", "gather4_c",
    "gather4_po", "gather4_po_c", "rcp", "f32tof16", "f16tof32", "uaddc", "usubb", "countbits",
    "firstbit_hi", "firstbit_lo", "firstbit_shi", "ubfe", "ibfe", "bfi", "bfrev", "swapc",
    [144] = "dcl_function_body", "dcl_function_table", "dcl_interface", [156] = "dcl_uav_typed",
    "dcl_uav_raw", "dcl_uav_structured", "dcl_tgsm_raw", "dcl_tgsm_structured", "dcl_resource_raw",
    "dcl_resource_structured", "ld_uav_typed", "store_uav_typed", "ld_raw", "store_raw",
    "ld_structured", "store_structured", "atomic_and", "atomic_or", "atomic_xor",
    "atomic_cmp_store", "atomic_iadd", "atomic_imax", "atomic_imin", "atomic_umax", "atomic_umin",
    "imm_atomic_alloc", "imm_atomic_consume", "imm_atomic_iadd", "imm_atomic_and", "imm_atomic_or",
    "imm_atomic_xor", "imm_atomic_exch", "imm_atomic_cmp_exch", "imm_atomic_imax",
    "imm_atomic_imin", "imm_atomic_umax", "imm_atomic_umin", "sync", "dadd", "dmax", "dmin", "dmul",
    "deq", "dge", "dlt", "dne", "dmov", "dmovc", "dtof", "ftod", "eval_snapped",
    "eval_sample_index", "eval_centroid",
};

static const char *const sm1_registers[] = {
    [7] = "i", [10] = "s", [14] = "b", "aL", [18] = "l", "p",
};

static const char *const sm4_registers[] = {
    [3] = "x", [5] = "d", "s", "t", [9] = "icb", "label", [13] = "null", "rasterizer",
    [26] = "vocp", [29] = "this", "u", "g",
};
/* clang-format on */

#define LOOK_UP(table, index) ((index) < VS_COUNT(table) ? (table)[index] : NULL)

const char *vs_unsupported_opcode_name(enum vs_model model, uint32_t code)
{
    return model == VS_MODEL_4 ? LOOK_UP(sm4_opcodes, code) : LOOK_UP(sm1_opcodes, code);
}

const char *vs_unsupported_register_name(enum vs_model model, uint32_t type)
{
    return model == VS_MODEL_4 ? LOOK_UP(sm4_registers, type) : LOOK_UP(sm1_registers, type);
}
