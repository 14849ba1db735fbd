#include "matrix.h"

#include <string.h>

/* Taking rows and columns cyclically gives a 3 × 3 minor, whose sign then alternates. */
static void find_cofactor(const double m[16], int row, int column, double *cofactor)
{
    double part[3][3];

    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            part[i][j] = m[(row + 1 + i) % 4 * 4 + (column + 1 + j) % 4];
    const double minor = part[0][0] * (part[1][1] * part[2][2] - part[1][2] * part[2][1]) +
                         part[0][1] * (part[1][2] * part[2][0] - part[1][0] * part[2][2]) +
                         part[0][2] * (part[1][0] * part[2][1] - part[1][1] * part[2][0]);
    *cofactor = (row + column) % 2 ? -minor : minor;
}

bool matrix_invert(const double m[16], double inverse[16])
{
    for (int i = 0; i < 16; i++)
        find_cofactor(m, i % 4, i / 4, &inverse[i]);

    const double determinant =
        m[0] * inverse[0] + m[1] * inverse[4] + m[2] * inverse[8] + m[3] * inverse[12];
    if (!(determinant < 0 || determinant > 0)) {
        memset(inverse, 0, 16 * sizeof *inverse);
        return false;
    }
    for (int i = 0; i < 16; i++)
        inverse[i] /= determinant;
    return true;
}
