#define _ISOC23_SOURCE
#include <fenv.h>

#include "real.h"

const fenv_t __defaultFloatEnvironment = {FE_TONEAREST, 0};

static int changeExceptions(int cleared, int raised) {
  return __monitor(MonitorExceptions, cleared & FE_ALL_EXCEPT, raised & FE_ALL_EXCEPT);
}

static int saveEnvironment(fenv_t* environment, int cleared) {
  *environment = (fenv_t){__monitor(MonitorRounding, KeepRounding), changeExceptions(0, 0)};
  return changeExceptions(cleared, 0), 0;
}

static int restoreEnvironment(const fenv_t* environment, int cleared) {
  __monitor(MonitorRounding, environment->__rounding);
  return changeExceptions(cleared, environment->__raised), 0;
}

int feclearexcept(int which) { return changeExceptions(which, 0), 0; }
int feraiseexcept(int which) { return changeExceptions(0, which), 0; }
int fetestexcept(int which) { return changeExceptions(0, 0) & which; }
int fegetexceptflag(fexcept_t* flags, int which) { return *flags = changeExceptions(0, 0) & which, 0; }
int fesetexceptflag(const fexcept_t* flags, int which) { return changeExceptions(which, *flags & which), 0; }

int fegetround(void) { return __monitor(MonitorRounding, KeepRounding); }

int fesetround(int mode) {
  if (mode < FE_TONEAREST || mode > FE_TOWARDZERO) return 1;
  return __monitor(MonitorRounding, mode), 0;
}

const femode_t __defaultFloatModes = FE_TONEAREST;

int fegetmode(femode_t* modes) { return *modes = __monitor(MonitorRounding, KeepRounding), 0; }
int fesetmode(const femode_t* modes) { return __monitor(MonitorRounding, *modes), 0; }
int fesetexcept(int which) { return changeExceptions(0, which), 0; }
int fetestexceptflag(const fexcept_t* flags, int which) { return *flags & which; }

int fegetenv(fenv_t* environment) { return saveEnvironment(environment, 0); }
int feholdexcept(fenv_t* environment) { return saveEnvironment(environment, FE_ALL_EXCEPT); }
int fesetenv(const fenv_t* environment) { return restoreEnvironment(environment, FE_ALL_EXCEPT); }
int feupdateenv(const fenv_t* environment) { return restoreEnvironment(environment, 0); }
