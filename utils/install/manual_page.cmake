# cmake -DPROGRAM=PATH -DVERSION=TEXT -DPAGE=FILE -P manual_page.cmake
# Turns the text of PROGRAM --help into a manual page. A line that ends in a colon is a heading, and an indented
# one is an option, with two or more blanks before its meaning.

set(summary_cem "compile C for any machine, and run it as that machine would")
set(summary_cem-ack "cem as the C front end of the Amsterdam Compiler Kit")
set(summary_cem-cc "cem with the command line of cc")
set(summary_cem-clang "take data models from Clang, and check layouts against it")
set(summary_cem-llvm "translate EM to LLVM IR and to native code")
set(summary_sclp "compile and run programs of the sclp teaching language")

cmake_path(GET PROGRAM FILENAME name)
string(TOUPPER ${name} title)
set(summary ${summary_${name}})
execute_process(COMMAND ${PROGRAM} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)

string(REPLACE "\\" "\\e" help "${help}")
string(REPLACE "-" "\\-" help "${help}")
string(REGEX REPLACE "\n([.'])" "\n\\\\&\\1" help "${help}")
string(REGEX MATCH "^[Uu]sage: *([^\n]*(\n +[^\n]*)*)" usage "${help}")
string(REGEX REPLACE "\n +" "\n.br\n" synopsis "${CMAKE_MATCH_1}")
string(REPLACE "${usage}" "" body "${help}")

string(REGEX REPLACE "\n\n([^\n ][^\n]*):\n" "\n.SS \\1\n" body "${body}")
string(REGEX REPLACE "\n  ([^ \n]+( [^ \n]+)*)  +" "\n.TP\n\\\\fB\\1\\\\fR\n" body "${body}")
string(REGEX REPLACE "\n  ([^ \n][^\n]*)" "\n.TP\n\\\\fB\\1\\\\fR" body "${body}")
string(REGEX REPLACE "\n +" "\n" body "${body}")
string(REGEX REPLACE "\n\n+" "\n.PP\n" body "${body}")
string(STRIP "${body}" body)
configure_file(${CMAKE_CURRENT_LIST_DIR}/manual_page.in ${PAGE} @ONLY)
file(TOUCH ${PAGE})
