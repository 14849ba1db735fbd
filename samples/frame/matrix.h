/* Vectors and matrices as Direct3D has them: left-handed, with the vector on the left. */
#ifndef SAMPLES_MATRIX_H
#define SAMPLES_MATRIX_H

#include <math.h>

#define TURN 6.2831853f

struct vector {
    float x, y, z;
};

struct matrix {
    float m[4][4];
};

struct vector vector(float x, float y, float z);
struct vector scaled(struct vector a, float factor);
struct vector sum(struct vector a, struct vector b);
struct vector difference(struct vector a, struct vector b);
struct vector cross(struct vector a, struct vector b);
struct vector normalised(struct vector a);
float dot(struct vector a, struct vector b);

/* First a, then b. */
struct matrix product(struct matrix a, struct matrix b);
struct matrix scaling(float x, float y, float z);
struct matrix translation(float x, float y, float z);
struct matrix rotation_x(float radians);
struct matrix rotation_y(float radians);
struct matrix rotation_z(float radians);
struct matrix look_at(struct vector eye, struct vector target);
struct matrix perspective(float aspect);
struct matrix inverse(struct matrix a);
struct vector transformed(struct vector point, struct matrix a);

#endif
