/* A document's variants, with their permeabilities, and the one that its fabric is compared with.
 * Which one that is belongs to the view. Changes are announced as KF_CHANGED_VARIANTS. */
#pragma once

#include "app/model/document.h"
#include "io/project/variants.h"

#define KF_TYPE_COMPARISON (kf_comparison_get_type())
G_DECLARE_FINAL_TYPE(KfComparison, kf_comparison, KF, COMPARISON, GObject)

/* Kept variants have ids from 1. These two are listed although the user has not kept them. */
enum {
    KF_VARIANT_AS_OPENED = -1,
    KF_VARIANT_UNEDITED_TWIN = -2,
};

/* What is known of a variant, under the document's settings and along its axis. */
typedef struct {
    int32_t id;
    char *name;
    bool has_own_cells;
    bool is_superseded;            /* it is only on offer, and a kept variant is the same */
    double porosity, permeability; /* NAN until they are known */
    bool is_calibrated;            /* to Stokes flow; known with them */
    KfCautions cautions;
    char *failure; /* for users: why they cannot be known; or NULL */
} KfVariantFacts;

/* The document's own. */
KfComparison *kf_document_get_comparison(KfDocument *document);

/* For the document, which is not held. Emits "changed". */
KfComparison *kf_comparison_new(KfDocument *document);

/* Borrowed until the next change. There is no chosen one, or none with that id, where NULL is
 * returned. */
guint kf_comparison_count(KfComparison *self);
const KfVariantFacts *kf_comparison_get(KfComparison *self, guint index);
const KfVariantFacts *kf_comparison_get_chosen(KfComparison *self);

/* The chosen variant is always solved. This says whether the others are too. */
void kf_comparison_solve_all(KfComparison *self, bool all);

/* Gives the subject the chosen variant as its baseline, once that is ready, and a name. */
void kf_comparison_apply(KfComparison *self, KfSubject *subject);

/* What the displayed fabric is called beside a variant. An empty name leaves that to the program,
 * which knows of a name only for a variant or a realisation; else getting gives NULL. */
const char *kf_comparison_get_present_name(KfComparison *self);
void kf_comparison_set_present_name(KfComparison *self, const char *name);

/* Both keep a variant and choose it: the displayed fabric under its present name, or another. */
void kf_comparison_keep(KfComparison *self);
void kf_comparison_add(KfComparison *self, const KfVariant *variant);

/* 0 chooses none. One that was listed but not yet kept is kept first, so that it is saved. */
void kf_comparison_choose(KfComparison *self, int32_t id);

/* For kept variants. Removing one is an undo step. */
void kf_comparison_rename(KfComparison *self, int32_t id, const char *name);
void kf_comparison_remove(KfComparison *self, int32_t id);

/* Makes the variant the document's fabric, as one undo step. For one on other cells, it emits
 * "leave" (const KfSampleOpening *) instead, with an opening that lacks its attachments. */
void kf_comparison_return_to(KfComparison *self, int32_t id);

/* Copies the variants to the attachments of a sample whose cells are `source`. */
void kf_document_carry_variants(KfDocument *document, GBytes *source, KfAttachments **attachments);
