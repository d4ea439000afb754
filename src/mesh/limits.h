/* The largest tessellations that are accepted. Within these, every index fits in 32 bits. */
#pragma once

enum {
    KF_MAX_CELLS = 2000000,
    KF_MAX_RECORDS = 40000000,     /* vertices, edges or faces, each */
    KF_MAX_INCIDENCES = 160000000, /* the edges of all faces, or the faces of all polyhedra */
    KF_MAX_PARTS = 10000,          /* the edges of one face, or the faces of one polyhedron */
    KF_MAX_SHIFT = 100,            /* the periods between a copy and its primary */
};

#define KF_MAX_COORDINATE 1e30
