/// The days of a year, whose number may leave out the century. V7 knows only the rule of four.
int dysize(int year) { return year % 4 == 0 ? 366 : 365; }
