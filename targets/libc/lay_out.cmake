# cmake -DSHARE=FOLDER -P lay_out.cmake
# Copies the headers and sources of the C library to FOLDER, and writes libc/index: a sorted line
# "NAME FILE" for each external name. A definition is found by its form: it starts in the first column.

set(here ${CMAKE_CURRENT_LIST_DIR})
file(REMOVE_RECURSE ${SHARE}/ack ${SHARE}/freestanding ${SHARE}/include ${SHARE}/libc ${SHARE}/vendor)
file(GLOB header_folders ${here}/ack ${here}/freestanding ${here}/include ${here}/vendor)
file(COPY ${header_folders} DESTINATION ${SHARE})
file(COPY ${here}/source/ ${here}/../runtime/monitor/calls.h DESTINATION ${SHARE}/libc)

set(name "[A-Za-z_][A-Za-z_0-9]*")
set(entries)
file(GLOB_RECURSE sources RELATIVE ${SHARE}/libc ${SHARE}/libc/*.c)
foreach(source IN LISTS sources)
  file(READ ${SHARE}/libc/${source} text)
  # Brackets and semicolons mean something in CMake's lists.
  string(REGEX REPLACE "[][;]" "=" text "${text}")
  string(REGEX MATCHALL "\n[A-Za-z_][^\n(={]*[ *]${name} ?[(=]" heads "${text}")
  list(FILTER heads EXCLUDE REGEX "^\n(static|extern|typedef) ")
  list(TRANSFORM heads REPLACE "^.*[ *](${name}) ?[(=]$" "\\1 ${source}")
  list(APPEND entries ${heads})
endforeach()

list(REMOVE_DUPLICATES entries)
list(SORT entries)
list(JOIN entries "\n" index)
file(WRITE ${SHARE}/libc/index "${index}\n")
