#include "sema/builtins/library_functions.h"

#include <algorithm>
#include <array>
#include "utils/support/returns_twice.h"

namespace cem {
namespace {

/// Functions with one signature: the result, then the parameters.
///   v void     i int        l long     L long long     z size_t    I int *    . further arguments
///   p void *   P const void *          s char *        S const char *
/// A `FILE *` and a `va_list` both pass as `p`.
/// A signature with `r`, `R` (a pointer to one) or `c` (complex) is of `double`, and has `f` and `l` forms
/// too.
struct LibraryFamily {
  std::string_view signature;
  std::string_view names;
};

constexpr auto libraryFamilies = std::to_array<LibraryFamily>({
    {"v", " abort "},
    {"vi", " exit _exit _Exit "},
    {"ii", " abs putchar toupper tolower isascii toascii "},
    {"ii",
     " isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit "},
    {"ll", " labs "},
    {"LL", " llabs "},
    {"pz", " malloc "},
    {"pzz", " calloc aligned_alloc "},
    {"ppz", " realloc "},
    {"vp", " free "},
    {"ppPz", " memcpy memmove mempcpy "},
    {"ppiz", " memset "},
    {"pPiz", " memchr "},
    {"iPPz", " memcmp bcmp "},
    {"vpz", " bzero "},
    {"vPpz", " bcopy "},
    {"zS", " strlen "},
    {"zSz", " strnlen "},
    {"zSS", " strspn strcspn "},
    {"ssS", " strcpy strcat stpcpy "},
    {"ssSz", " strncpy strncat stpncpy "},
    {"iSS", " strcmp strcasecmp "},
    {"iSSz", " strncmp strncasecmp "},
    {"sSi", " strchr strrchr index rindex "},
    {"sSS", " strstr strpbrk "},
    {"sS", " strdup "},
    {"sSz", " strndup "},
    {"iS", " puts "},
    {"iS.", " printf scanf "},
    {"isS.", " sprintf "},
    {"iSS.", " sscanf "},
    {"iszS.", " snprintf "},
    {"ipS.", " fprintf fscanf "},
    {"iSp", " fputs vprintf vscanf "},
    {"isSp", " vsprintf "},
    {"iszSp", " vsnprintf "},
    {"ipSp", " vfprintf vfscanf "},
    {"iSSp", " vsscanf "},
    {"iip", " fputc putc "},
    {"zPzzp", " fwrite "},
    // The checked forms that _FORTIFY_SOURCE calls.
    {"ppPzz", " __memcpy_chk __memmove_chk __mempcpy_chk "},
    {"ppizz", " __memset_chk "},
    {"ssSz", " __strcpy_chk __strcat_chk __stpcpy_chk "},
    {"ssSzz", " __strncpy_chk __strncat_chk __stpncpy_chk "},
    {"iiS.", " __printf_chk "},
    {"ipiS.", " __fprintf_chk "},
    {"isizS.", " __sprintf_chk "},
    {"iszizS.", " __snprintf_chk "},
    {"iiSp", " __vprintf_chk "},
    {"ipiSp", " __vfprintf_chk "},
    {"isizSp", " __vsprintf_chk "},
    {"iszizSp", " __vsnprintf_chk "},
    {"rr",
     " acos acosh asin asinh atan atanh cbrt ceil cos cosh erf erfc exp exp2 exp10 expm1 fabs floor lgamma "
     "log "
     "log10 log1p log2 logb nearbyint rint round roundeven sin sinh sqrt tan tanh tgamma trunc "},
    {"rrr", " atan2 copysign fdim fmax fmin fmod hypot nextafter pow remainder "},
    {"rrrr", " fma "},
    {"rri", " ldexp scalbn "},
    {"rrl", " scalbln "},
    {"rrI", " frexp "},
    {"rrrI", " remquo "},
    {"vrRR", " sincos "},
    {"rrR", " modf "},
    {"ir", " ilogb "},
    {"lr", " lrint lround "},
    {"Lr", " llrint llround "},
    {"rc", " cabs carg creal cimag "},
    {"cc",
     " conj cexp clog csqrt csin ccos ctan cproj cacos casin catan ccosh csinh ctanh cacosh casinh catanh "},
    {"ccc", " cpow "},
});

struct HeaderRow {
  std::string_view header;
  std::string_view names;
};

/// The functions of <math.h> and <complex.h> are known by their signatures.
constexpr auto headerRows = std::to_array<HeaderRow>({
    {"assert.h", " assert "},
    {"ctype.h",
     " isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit "
     "tolower toupper "},
    {"setjmp.h", " setjmp longjmp "},
    {"signal.h", " signal raise "},
    {"stdarg.h", " va_start va_end va_copy "},
    {"stdio.h",
     " printf fprintf sprintf snprintf vprintf vfprintf vsprintf vsnprintf scanf fscanf sscanf puts "
     "fputs putchar putc fputc getchar getc fgetc fgets ungetc fopen fclose fflush fread fwrite "
     "fseek ftell rewind feof ferror perror remove rename "},
    {"stdlib.h",
     " malloc calloc realloc aligned_alloc free abort exit _Exit atexit abs labs llabs atoi atol atof "
     "strtol strtoul strtoll strtoull strtod qsort bsearch rand srand getenv system "},
    {"string.h",
     " memcpy memmove memset memchr memcmp strlen strnlen strspn strcspn strcpy strcat strncpy strncat "
     "strcmp strncmp strchr strrchr strstr strpbrk strdup strndup strtok strerror "},
    {"time.h", " time clock difftime mktime localtime gmtime strftime "},
    {"unistd.h", " read write close lseek unlink sleep fork getpid _exit "},
});

bool listsName(std::string_view names, std::string_view name) {
  for (std::size_t at = names.find(name); at != std::string_view::npos && !name.empty();
       at = names.find(name, at + 1)) {
    if (names[at - 1] == ' ' && names[at + name.size()] == ' ') return true;
  }
  return false;
}

struct LibraryMatch {
  std::string_view signature;
  TypeKind real = TypeKind::Double;
};

LibraryMatch matchLibraryFunction(std::string_view name) {
  for (const LibraryFamily& family : libraryFamilies) {
    if (listsName(family.names, name)) return {family.signature};
    const bool hasForms = family.signature.find_first_of("rc") != std::string_view::npos;
    if (hasForms && (name.ends_with('f') || name.ends_with('l')) &&
        listsName(family.names, name.substr(0, name.size() - 1))) {
      return {family.signature, name.ends_with('f') ? TypeKind::Float : TypeKind::LongDouble};
    }
  }
  return {};
}

const Type* typeOfLetter(TypeTable& types, char letter, TypeKind real) {
  const auto pointerToConst = [&](TypeKind kind) {
    return types.pointerTo(types.qualified(types.basic(kind), constQualifier));
  };
  switch (letter) {
    case 'v': return types.voidType();
    case 'i': return types.intType();
    case 'l': return types.basic(TypeKind::Long);
    case 'L': return types.basic(TypeKind::LongLong);
    case 'z': return types.sizeType();
    case 'I': return types.pointerTo(types.intType());
    case 'p': return types.voidPointer();
    case 'P': return pointerToConst(TypeKind::Void);
    case 's': return types.pointerTo(types.basic(TypeKind::Char));
    case 'S': return pointerToConst(TypeKind::Char);
    case 'r': return types.basic(real);
    case 'R': return types.pointerTo(types.basic(real));
    default: return types.complexOf(types.basic(real));
  }
}

}  // namespace

bool isLibraryFunction(std::string_view name) { return !matchLibraryFunction(name).signature.empty(); }

std::string_view headerOfFunction(std::string_view name) {
  for (const HeaderRow& row : headerRows) {
    if (listsName(row.names, name)) return row.header;
  }
  const std::string_view signature = matchLibraryFunction(name).signature;
  if (signature.find('c') != std::string_view::npos) return "complex.h";
  return signature.find('r') != std::string_view::npos ? "math.h" : "";
}

const Type* libraryFunctionType(Sema& sema, std::string_view name) {
  const auto [signature, real] = matchLibraryFunction(name);
  if (signature.empty()) return nullptr;
  std::vector<const Type*> parameters;
  for (const char letter : signature.substr(1)) {
    if (letter != '.') parameters.push_back(typeOfLetter(sema.types, letter, real));
  }
  return sema.types.prototype(typeOfLetter(sema.types, signature[0], real), parameters,
                              signature.ends_with('.'));
}

void addKnownFlags(Symbol& function) {
  std::string_view name = function.text();
  name.remove_prefix(std::min(name.find_first_not_of('_'), name.size()));
  if (isKnownToReturnTwice(name)) function.flags.add(Flag::ReturnsTwice);
  if (name == "cem_trap" || name == "cem_unreachable" || name == "cem_restore_context")
    function.flags.add(Flag::NoReturn);
}

}  // namespace cem
