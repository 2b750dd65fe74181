int printf(const char*, ...);
static int failures;
#define EXPECT(...) ((__VA_ARGS__) ? (void)0 : (void)(failures = 1, printf("line %d: %s\n", __LINE__, #__VA_ARGS__)))
#define HAS_TYPE(value, ...) _Generic((value), __VA_ARGS__: 1, default: 0)
