/* kiteflow-read-arrays hdf5|matlab [NUMBER] < FILE
 *
 * Reads a file through libhdf5 or libmatio, for io/scan/library-arrays.c. With a number it writes
 * the values of that array to standard output, in this machine's byte order. Without one it writes
 * a key file, with a group for each array of numbers. The group's name is the array's number:
 *
 *   name       its path in the file
 *   lengths    from the fastest index to the slowest; missing where they are not known
 *   type       "uint8" to "float64"
 *   offset     where the values lie in the file, if they lie there just as they would be written
 *   memory     the bytes that this program needs to write them
 *   spacing    of the voxels along x, y and z in µm, if the file gives it
 *   boolean    true for NumPy's booleans
 *   matlab     true for an array of MATLAB's
 *   link       the other file in which the values lie. No such file is ever opened
 *   filter     the name of a compression that is not installed
 *   unwritten  true where no values were ever stored
 *
 * Any status but 0 means that the file is damaged. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define KF_INPUT_PATH "/dev/stdin"

typedef struct {
    int wanted; /* the number of the array to write, or −1 for the list */
    GKeyFile *list;
    int count;      /* of the arrays that were met */
    char group[16]; /* of the last of them */
    bool is_written;
} KfArrayRequest;

/* Begins the group of the next array. Returns whether its values are wanted. */
bool kf_request_add(KfArrayRequest *request, const char *name);

/* Takes any bytes, as a file's names may be. */
void kf_request_set_text(KfArrayRequest *request, const char *key, const char *text);

bool kf_hdf5_answer(KfArrayRequest *request);
bool kf_matlab_answer(KfArrayRequest *request);
