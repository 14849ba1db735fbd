vs_3_0
dcl_texcoord1 v0
dcl_position o0
mova a0.yz, v0
lit r31, c255
slt_sat o0, -c[a0.y + 4]_abs.x, |r31.wzyx|
