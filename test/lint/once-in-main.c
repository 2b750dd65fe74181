// RUN: %expect %s
#pragma once  // warning: has no use in the main file
