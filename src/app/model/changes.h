/* What a "changed" signal says has changed. */
#pragma once

typedef enum {
    KF_CHANGED_SAMPLE = 1 << 0, /* another mesh; comes with every other flag */
    KF_CHANGED_FABRIC = 1 << 1,
    KF_CHANGED_SETTINGS = 1 << 2, /* the flow's settings, its axis or the weights */
    KF_CHANGED_FLOW = 1 << 3,     /* a solve has ended */
    KF_CHANGED_VIEW = 1 << 4,     /* anything in the view but its camera */
    KF_CHANGED_CAMERA = 1 << 5,
    KF_CHANGED_BRUSH = 1 << 6,
    KF_CHANGED_MARKS = 1 << 7,  /* the selection, or the element inspected */
    KF_CHANGED_MOMENT = 1 << 8, /* which flow is displayed; one under conditions, or its moment */
    KF_CHANGED_SECTIONS = 1 << 9,
    KF_CHANGED_NAME = 1 << 10,
    KF_CHANGED_SOLUTION = 1 << 11, /* the solve that ended was along the chosen axis */
    KF_CHANGED_ATTACHMENTS = 1 << 12,
    KF_CHANGED_SCAN = 1 << 13, /* the kept scan is unpacked or gone; work on it begins or ends */
    KF_CHANGED_VARIANTS = 1 << 14, /* what is known of them, or the name beside them */
    KF_CHANGED_ALL = (1 << 15) - 1,
} KfChanges;
