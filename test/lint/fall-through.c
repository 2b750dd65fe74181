// Control may fall into a case only if a comment or an attribute says so, or if it does no harm.
// RUN: %expect -Wall -Wextra %s
void act(void), stop(void) __attribute__((noreturn));
void choose(int n) {
  switch (n) {
    case 0: act();
    case 1:  // warning: control falls
      act();
      break;
    case 2: if (n) break; act();
    default:  // warning: control falls
      act();
      break;
    case 3:
    case 4: act(); /* FALLTHROUGH */
    case 5: act(); __attribute__((fallthrough));
    case 6: stop();
    case 7: if (n) return; else break;
    case 8: act();
    case 9: break;
  }
}
