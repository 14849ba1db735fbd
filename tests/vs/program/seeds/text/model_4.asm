ps_5_0
dcl_globalFlags refactoringAllowed | skipOptimization
dcl_constantbuffer cb0[2], immediateIndexed
dcl_input_ps_siv linear centroid v0.xy, position
dcl_input v[3][1].x
dcl_output oDepth
dcl_thread_group 1, 2, 3
dcl_hs_max_tessfactor l(1.0)
dcl_input_control_point_count 3
dcl_temps 1
 0: lt r0.xyzw, -|v0.xyxx|, l(1.000000, 0, -1.#INF00, 0x1)
ult r0.y, cb0[1].z, l(-1)
movc_sat oDepth, r0.x, vPrim, v[2][1].x
ret
