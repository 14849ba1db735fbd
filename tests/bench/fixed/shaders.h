/* Two lights as a game would write them in vs.1.1, with all that it can work out beforehand.
 *
 * c0 world × view × projection, c4 world × view, c8 its transposed inverse, c11 the ambient colour,
 * c12.x the power. c20 and c30 start the lights: place, halfway vector, attenuation, -, diffuse,
 * specular, ambient. */
#ifndef BENCH_FIXED_SHADERS_H
#define BENCH_FIXED_SHADERS_H

#define START "vs.1.1\n m4x4 oPos, v0, c0\n mov oT0.xy, v7\n mov oD0.w, c11\n m3x3 r0.xyz, v3, c8\n"

/* r2 is the way to the second light, and r4.x how much of it arrives. */
#define POINT_LIGHT                                                                                \
    "m4x3 r1.xyz, v0, c4\n add r2.xyz, c30, -r1\n dp3 r2.w, r2, r2\n rsq r3.w, r2.w\n"             \
    "mul r2.xyz, r2, r3.w\n dst r3, r2.w, r3.w\n dp3 r4.x, r3, c32\n rcp r4.x, r4.x\n"             \
    "sge r4.y, c30.w, r2.w\n mul r4.x, r4.x, r4.y\n"

static const char two_directional[] =
    START "dp3 r5, r0, c20\n lit r5.y, r5\n mov r6, c11\n mad r6.xyz, r5.y, c24, r6\n"
          "dp3 r5, r0, c30\n lit r5.y, r5\n mad oD0.xyz, r5.y, c34, r6\n";

static const char two_directional_specular[] =
    START "mov r5.w, c12.x\n mov oD1.w, c12\n mov r6, c11\n"
          "dp3 r5.x, r0, c20\n dp3 r5.y, r0, c21\n lit r7, r5\n"
          "mad r6.xyz, r7.y, c24, r6\n mul r8.xyz, r7.z, c25\n"
          "dp3 r5.x, r0, c30\n dp3 r5.y, r0, c31\n lit r7, r5\n"
          "mad oD0.xyz, r7.y, c34, r6\n mad oD1.xyz, r7.z, c35, r8\n";

static const char with_point[] =
    START POINT_LIGHT "dp3 r5, r0, c20\n lit r5.y, r5\n mov r6, c11\n mad r6.xyz, r5.y, c24, r6\n"
                      "mad r6.xyz, r4.x, c36, r6\n dp3 r5, r0, r2\n lit r5.y, r5\n"
                      "mul r5.y, r5.y, r4.x\n mad oD0.xyz, r5.y, c34, r6\n";

/* For a local viewer. */
static const char with_point_specular[] = START POINT_LIGHT
    "mov r5.w, c12.x\n mov oD1.w, c12\n mov r6, c11\n"
    "dp3 r1.w, r1, r1\n rsq r1.w, r1.w\n mul r1.xyz, r1, r1.w\n"
    "add r9.xyz, c20, -r1\n dp3 r9.w, r9, r9\n rsq r9.w, r9.w\n"
    "dp3 r5.x, r0, c20\n dp3 r5.y, r0, r9\n mul r5.y, r5.y, r9.w\n lit r7, r5\n"
    "mad r6.xyz, r7.y, c24, r6\n mul r8.xyz, r7.z, c25\n mad r6.xyz, r4.x, c36, r6\n"
    "add r9.xyz, r2, -r1\n dp3 r9.w, r9, r9\n rsq r9.w, r9.w\n"
    "dp3 r5.x, r0, r2\n dp3 r5.y, r0, r9\n mul r5.y, r5.y, r9.w\n lit r7, r5\n"
    "mul r7.yz, r7, r4.x\n mad oD0.xyz, r7.y, c34, r6\n mad oD1.xyz, r7.z, c35, r8\n";

#endif
