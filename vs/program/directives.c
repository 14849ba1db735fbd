#include "directives.h"

#include "error.h"

#define KEYWORDS(what, ...)                                                                        \
    {                                                                                              \
        what, (const char *const[]){__VA_ARGS__}, VS_COUNT(((const char *const[]){__VA_ARGS__}))   \
    }

const struct vs_keywords vs_usages =
    KEYWORDS("usage", "position", "blendweight", "blendindices", "normal", "psize", "texcoord",
             "tangent", "binormal", "tessfactor", "positiont", "color", "fog", "depth", "sample");

const struct vs_keywords vs_system_values = KEYWORDS(
    "system value", "undefined", "position", "clip_distance", "cull_distance",
    "rendertarget_array_index", "viewport_array_index", "vertex_id", "primitive_id", "instance_id",
    "is_front_face", "sampleIndex", "finalQuadUeq0EdgeTessFactor", "finalQuadVeq0EdgeTessFactor",
    "finalQuadUeq1EdgeTessFactor", "finalQuadVeq1EdgeTessFactor", "finalQuadUInsideTessFactor",
    "finalQuadVInsideTessFactor", "finalTriUeq0EdgeTessFactor", "finalTriVeq0EdgeTessFactor",
    "finalTriWeq0EdgeTessFactor", "finalTriInsideTessFactor", "finalLineDetailTessFactor",
    "finalLineDensityTessFactor");

static const struct vs_keywords flags =
    KEYWORDS("global flag", "refactoringAllowed", "enableDoublePrecisionFloatOps",
             "forceEarlyDepthStencil", "enableRawAndStructuredBuffers", "skipOptimization",
             "enableMinimumPrecision", "enable11_1DoubleExtensions", "enable11_1ShaderExtensions");

static const struct vs_keywords access =
    KEYWORDS("access pattern", "immediateIndexed", "dynamicIndexed");

static const struct vs_keywords interpolation = KEYWORDS(
    "interpolation mode", "", "constant", "linear", "linear centroid", "linear noperspective",
    "linear noperspective centroid", "linear sample", "linear noperspective sample");

static const struct vs_keywords primitives =
    KEYWORDS("primitive", NULL, "point", "line", "triangle", NULL, NULL, "lineadj", "triangleadj");

static const struct vs_keywords topologies = KEYWORDS("topology", NULL, "pointlist", "linelist",
                                                      "linestrip", "trianglelist", "trianglestrip");

static const struct vs_keywords domains =
    KEYWORDS("domain", NULL, "domain_isoline", "domain_tri", "domain_quad");

static const struct vs_keywords partitionings =
    KEYWORDS("partitioning", NULL, "partitioning_integer", "partitioning_pow2",
             "partitioning_fractional_odd", "partitioning_fractional_even");

static const struct vs_keywords windings =
    KEYWORDS("output primitive", NULL, "output_point", "output_line", "output_triangle_cw",
             "output_triangle_ccw");

#define INTERPOLATED_SYSTEM_VALUE                                                                  \
    {VS_PART_KEYWORD, VS_PART_OPERAND, VS_PART_SYSTEM_VALUE}, &interpolation

const struct vs_directive vs_directives[] = {
    {"ret", 62, VS_ROLE_RETURN, {VS_PART_NONE}, NULL},
    {"dcl_constantbuffer", 89, VS_ROLE_BUFFER, {VS_PART_OPERAND, VS_PART_KEYWORD}, &access},
    {"dcl_outputtopology", 92, VS_ROLE_OTHER, {VS_PART_KEYWORD}, &topologies},
    {"dcl_inputprimitive", 93, VS_ROLE_OTHER, {VS_PART_KEYWORD}, &primitives},
    {"dcl_maxout", 94, VS_ROLE_OTHER, {VS_PART_NUMBER}, NULL},
    {"dcl_input", 95, VS_ROLE_INPUT, {VS_PART_OPERAND}, NULL},
    {"dcl_input_sgv", 96, VS_ROLE_INPUT, {VS_PART_OPERAND, VS_PART_SYSTEM_VALUE}, NULL},
    {"dcl_input_siv", 97, VS_ROLE_INPUT, {VS_PART_OPERAND, VS_PART_SYSTEM_VALUE}, NULL},
    {"dcl_input_ps", 98, VS_ROLE_INPUT, {VS_PART_KEYWORD, VS_PART_OPERAND}, &interpolation},
    {"dcl_input_ps_sgv", 99, VS_ROLE_INPUT, INTERPOLATED_SYSTEM_VALUE},
    {"dcl_input_ps_siv", 100, VS_ROLE_INPUT, INTERPOLATED_SYSTEM_VALUE},
    {"dcl_output", 101, VS_ROLE_OUTPUT, {VS_PART_OPERAND}, NULL},
    {"dcl_output_sgv", 102, VS_ROLE_OUTPUT, {VS_PART_OPERAND, VS_PART_SYSTEM_VALUE}, NULL},
    {"dcl_output_siv", 103, VS_ROLE_OUTPUT, {VS_PART_OPERAND, VS_PART_SYSTEM_VALUE}, NULL},
    {"dcl_temps", 104, VS_ROLE_TEMPORARIES, {VS_PART_NUMBER}, NULL},
    {"dcl_globalFlags", 106, VS_ROLE_OTHER, {VS_PART_FLAGS}, &flags},
    {"hs_decls", 113, VS_ROLE_OTHER, {VS_PART_NONE}, NULL},
    {"hs_control_point_phase", 114, VS_ROLE_OTHER, {VS_PART_NONE}, NULL},
    {"hs_fork_phase", 115, VS_ROLE_OTHER, {VS_PART_NONE}, NULL},
    {"hs_join_phase", 116, VS_ROLE_OTHER, {VS_PART_NONE}, NULL},
    {"dcl_stream", 143, VS_ROLE_STREAM, {VS_PART_OPERAND}, NULL},
    {"dcl_input_control_point_count", 147, VS_ROLE_OTHER, {VS_PART_COUNT}, NULL},
    {"dcl_output_control_point_count", 148, VS_ROLE_OTHER, {VS_PART_COUNT}, NULL},
    {"dcl_tessellator_domain", 149, VS_ROLE_OTHER, {VS_PART_KEYWORD}, &domains},
    {"dcl_tessellator_partitioning", 150, VS_ROLE_OTHER, {VS_PART_KEYWORD}, &partitionings},
    {"dcl_tessellator_output_primitive", 151, VS_ROLE_OTHER, {VS_PART_KEYWORD}, &windings},
    {"dcl_hs_max_tessfactor", 152, VS_ROLE_OTHER, {VS_PART_FLOAT}, NULL},
    {"dcl_hs_fork_phase_instance_count", 153, VS_ROLE_OTHER, {VS_PART_NUMBER}, NULL},
    {"dcl_hs_join_phase_instance_count", 154, VS_ROLE_OTHER, {VS_PART_NUMBER}, NULL},
    {"dcl_thread_group",
     155,
     VS_ROLE_OTHER,
     {VS_PART_NUMBER, VS_PART_NUMBER, VS_PART_NUMBER},
     NULL},
    {"dcl_gsinstances", 206, VS_ROLE_OTHER, {VS_PART_NUMBER}, NULL},
};

const size_t vs_directive_count = VS_COUNT(vs_directives);

const char *vs_keyword(const struct vs_keywords *keywords, uint32_t value)
{
    return value < keywords->count ? keywords->words[value] : NULL;
}
