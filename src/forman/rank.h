/* The rank of a sparse matrix of small integers. */
#pragma once

#include "base/sparse.h"

/* Counted modulo the prime 2³¹ − 1, so that nothing is rounded. */
int32_t kf_integer_rank(const KfSparse *matrix);
