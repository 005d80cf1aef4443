/* The routines for any processor. */
#define HL_TABLE const hl_routines hl_portable
#define HL_NAME "portable"
#include "routines.h"
