/* Memory that lasts until the calling function returns. */
#pragma once

#include <bits/base.h>

void* alloca(size_t);
#define alloca(size) __builtin_alloca(size)
