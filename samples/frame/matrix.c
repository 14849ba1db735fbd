#include "matrix.h"

struct vector vector(float x, float y, float z)
{
    return (struct vector){x, y, z};
}

struct vector scaled(struct vector a, float factor)
{
    return vector(a.x * factor, a.y * factor, a.z * factor);
}

struct vector sum(struct vector a, struct vector b)
{
    return vector(a.x + b.x, a.y + b.y, a.z + b.z);
}

struct vector difference(struct vector a, struct vector b)
{
    return sum(a, scaled(b, -1));
}

struct vector cross(struct vector a, struct vector b)
{
    return vector(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

struct vector normalised(struct vector a)
{
    float length = sqrtf(dot(a, a));
    return length > 0 ? scaled(a, 1 / length) : a;
}

float dot(struct vector a, struct vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

struct matrix product(struct matrix a, struct matrix b)
{
    struct matrix result = {0};
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            for (int i = 0; i < 4; i++)
                result.m[row][column] += a.m[row][i] * b.m[i][column];
    return result;
}

struct matrix scaling(float x, float y, float z)
{
    return (struct matrix){{{x, 0, 0, 0}, {0, y, 0, 0}, {0, 0, z, 0}, {0, 0, 0, 1}}};
}

struct matrix translation(float x, float y, float z)
{
    return (struct matrix){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {x, y, z, 1}}};
}

/* Turns axis `from` towards axis `to`. */
static struct matrix rotation(int from, int to, float radians)
{
    struct matrix result = scaling(1, 1, 1);
    result.m[from][from] = result.m[to][to] = cosf(radians);
    result.m[from][to] = sinf(radians);
    result.m[to][from] = -sinf(radians);
    return result;
}

struct matrix rotation_x(float radians)
{
    return rotation(1, 2, radians);
}

struct matrix rotation_y(float radians)
{
    return rotation(2, 0, radians);
}

struct matrix rotation_z(float radians)
{
    return rotation(0, 1, radians);
}

struct matrix look_at(struct vector eye, struct vector target)
{
    struct vector z = normalised(difference(target, eye));
    struct vector x = normalised(cross(vector(0, 1, 0), z));
    struct vector y = cross(z, x);
    return (struct matrix){{{x.x, y.x, z.x, 0},
                            {x.y, y.y, z.y, 0},
                            {x.z, y.z, z.z, 0},
                            {-dot(x, eye), -dot(y, eye), -dot(z, eye), 1}}};
}

struct matrix perspective(float aspect)
{
    const float zoom = 2.4f, nearest = 0.5f, farthest = 200;
    const float depth = farthest / (farthest - nearest);
    return (struct matrix){
        {{zoom / aspect, 0, 0, 0}, {0, zoom, 0, 0}, {0, 0, depth, 1}, {0, 0, -nearest * depth, 0}}};
}

static float cofactor(const struct matrix *a, int row, int column)
{
    struct vector rest[3];
    for (int i = 0; i < 3; i++) {
        const float *r = a->m[(row + 1 + i) % 4];
        rest[i] = vector(r[(column + 1) % 4], r[(column + 2) % 4], r[(column + 3) % 4]);
    }
    float minor = dot(rest[0], cross(rest[1], rest[2]));
    return (row + column) % 2 ? -minor : minor;
}

struct matrix inverse(struct matrix a)
{
    float determinant = 0;
    for (int column = 0; column < 4; column++)
        determinant += a.m[0][column] * cofactor(&a, 0, column);

    struct matrix result;
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            result.m[column][row] = cofactor(&a, row, column) / determinant;
    return result;
}

struct vector transformed(struct vector point, struct matrix a)
{
    struct matrix moved = product(translation(point.x, point.y, point.z), a);
    return vector(moved.m[3][0], moved.m[3][1], moved.m[3][2]);
}
