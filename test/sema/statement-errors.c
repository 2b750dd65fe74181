// RUN: %expect %s
void check(int size, double real) {
  break;     // error: 'break' is not inside a loop or a switch
  continue;  // error: 'continue' is not inside a loop
  case 1:;   // error: 'case' is not inside a switch
  switch (real) {}  // error: a switch needs an integer
  switch (size) {
    case 1 ... 5:  // note: previous case is here
    case 3:        // error: duplicate case value 3
    case size:     // error: not an integer constant expression
    default:
    default:;  // error: only one 'default'
  }
again:
again:           // error: redefinition of label 'again'
  goto nowhere;  // error: use of undeclared label 'nowhere'
  goto inside;   // error: cannot jump into the scope of a variable length array
  goto within;   // error: cannot jump into a statement expression
  {
    int array[size];  // note: the jump passes this declaration
  inside:
    ({ within: array[0] = 0; });
  }
}
