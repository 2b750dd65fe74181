// A portable model has one thread.

void call_once(int* flag, void (*action)(void)) {
  if (*flag) return;
  *flag = 1;
  action();
}
