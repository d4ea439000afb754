#include "app/report/report-table.h"

#include "base/i18n.h"

struct _KfReportTable {
    KfGridBin parent_instance;
    GtkGrid *grid;
};

G_DEFINE_FINAL_TYPE(KfReportTable, kf_report_table, KF_TYPE_GRID_BIN)

static void kf_report_table_class_init(G_GNUC_UNUSED KfReportTableClass *class)
{
}

static void kf_report_table_init(KfReportTable *self)
{
    gtk_widget_add_css_class(GTK_WIDGET(self), "report-table");
}

static void begin(KfReportTable *self)
{
    self->grid = GTK_GRID(gtk_grid_new());
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->grid));
}

/* `style` is a CSS class. */
static GtkLabel *add_label(KfReportTable *self, const char *text, const char *style, int column,
                           int row, int span)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);
    gtk_widget_add_css_class(label, style);
    gtk_grid_attach(self->grid, label, column, row, span, 1);
    return GTK_LABEL(label);
}

static GtkLabel *let_wrap(GtkLabel *label)
{
    g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "hexpand", TRUE, NULL);
    return label;
}

static int count_axes(const KfReport *report, KfReportPart part)
{
    int count = 0;
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        count += kf_report_covers(report, part, axis);
    return count;
}

/* The columns that a part takes. */
static int span_of(const KfReport *report, KfReportPart part)
{
    return kf_measures_exist(&report->of[part]) ? MAX(count_axes(report, part), 1) : 0;
}

static int first_column(const KfReport *report, KfReportPart part)
{
    return 1 + (part == KF_OF_FABRIC ? span_of(report, KF_OF_SCAN) : 0);
}

/* Above the rows from `first` on. Returns how many rows of the grid they take. */
static int add_heads(KfReportTable *self, const KfReport *report, KfMeasure first, int row)
{
    const bool has_axes = kf_measure_info(first)->is_per_axis;
    GtkLabel *heading = add_label(self, kf_report_heading_above(first), "heading", 0, row, 1);
    gtk_widget_set_margin_top(GTK_WIDGET(heading), row > 0 ? 12 : 0);
    gtk_label_set_yalign(heading, 1);
    for (KfReportPart part = 0; part < KF_N_REPORT_PARTS; part++) {
        if (span_of(report, part) == 0)
            continue;
        int column = first_column(report, part);
        g_object_set(add_label(self, kf_report_part_title(report, part), "heading", column, row,
                               span_of(report, part)),
                     "xalign", 0.5, "yalign", 1.0, NULL);
        for (KfAxis axis = KF_AXIS_X; has_axes && axis <= KF_AXIS_Z; axis++)
            if (kf_report_covers(report, part, axis))
                gtk_label_set_xalign(
                    add_label(self, kf_axis_name(axis), "column", column++, row + 1, 1), 0.5f);
    }
    return has_axes ? 2 : 1;
}

static bool is_outdated(const KfReport *report, KfReportPart part, KfMeasure measure, KfAxis axis)
{
    return part == KF_OF_FABRIC && report->is_outdated[axis] &&
           measure >= KF_MEASURE_FORMATION_FACTOR && measure <= KF_MEASURE_ARCHIE_EXPONENT;
}

static void fill_cell(GtkLabel *label, const KfReportSummary *summary, KfReportPart part,
                      KfMeasure measure, KfAxis axis)
{
    const KfText marks = kf_report_cell_marks(summary, part, measure, axis);
    g_autofree char *markup = g_markup_printf_escaped(
        is_outdated(summary->report, part, measure, axis) ? "<s>%s</s>%s<small>%s</small>"
                                                          : "%s%s<small>%s</small>",
        kf_report_cell(summary->report, part, measure, axis).text, *marks.text ? " " : "",
        marks.text);
    gtk_label_set_markup(label, markup);
    gtk_label_set_xalign(label, 0.5f);
    g_autoptr(GString) warnings = g_string_new(NULL);
    for (guint i = 0; *marks.text && i < summary->warnings->len; i++) {
        const KfReportWarning *warning = &g_array_index(summary->warnings, KfReportWarning, i);
        if (kf_report_warning_bears_on(warning, part, measure, axis))
            g_string_append_printf(warnings, "%s[%u] %s", warnings->len ? "\n\n" : "", i + 1,
                                   warning->text);
    }
    gtk_widget_set_tooltip_text(GTK_WIDGET(label), warnings->len ? warnings->str : NULL);
}

static void add_cells(KfReportTable *self, const KfReportSummary *summary, KfReportPart part,
                      KfMeasure measure, int row)
{
    const KfReport *report = summary->report;
    int column = first_column(report, part);
    if (!kf_measure_info(measure)->is_per_axis) {
        fill_cell(add_label(self, "", "cell", column, row, span_of(report, part)), summary, part,
                  measure, KF_AXIS_X);
        return;
    }
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        if (kf_report_covers(report, part, axis))
            fill_cell(add_label(self, "", "cell", column++, row, 1), summary, part, measure, axis);
}

/* A twin's table is too wide for the definitions to have a column, so they go under their names. */
static void add_name(KfReportTable *self, const KfReport *report, KfMeasure measure, int row)
{
    const KfMeasureInfo *info = kf_measure_info(measure);
    const char *definition = info->definition ? _(info->definition) : "";
    GtkLabel *name = add_label(self, _(info->title), "cell", 0, row, 1);
    if (!report->scan) {
        GtkLabel *label =
            add_label(self, definition, "cell", 1 + span_of(report, KF_OF_FABRIC), row, 1);
        gtk_widget_add_css_class(GTK_WIDGET(let_wrap(label)), "definition");
    } else if (*definition) {
        g_autofree char *markup = g_markup_printf_escaped(
            "%s\n<span size='small' alpha='65%%'>%s</span>", _(info->title), definition);
        gtk_label_set_markup(let_wrap(name), markup);
    }
}

void kf_report_table_show_measures(KfReportTable *self, const KfReportSummary *summary)
{
    const KfReport *report = summary->report;
    begin(self);
    int row = 0;
    for (KfMeasure measure = 0; measure < KF_N_MEASURES; measure++) {
        if (!kf_report_shows(report, measure))
            continue;
        if (kf_report_heading_above(measure))
            row += add_heads(self, report, measure, row);
        add_name(self, report, measure, row);
        for (KfReportPart part = 0; part < KF_N_REPORT_PARTS; part++)
            if (span_of(report, part) > 0)
                add_cells(self, summary, part, measure, row);
        row++;
    }
}

static void add_entry(KfReportTable *self, const char *name, const char *text, int row)
{
    gtk_label_set_yalign(add_label(self, name, "dim-label", 0, row, 1), 0);
    GtkLabel *label = let_wrap(add_label(self, text, "entry", 1, row, 1));
    gtk_label_set_selectable(label, TRUE);
    gtk_widget_set_focusable(GTK_WIDGET(label), FALSE);
}

void kf_report_table_show_warnings(KfReportTable *self, const KfReportSummary *summary)
{
    begin(self);
    for (guint i = 0; i < summary->warnings->len; i++) {
        g_autofree char *number = g_strdup_printf("[%u]", i + 1);
        add_entry(self, number, g_array_index(summary->warnings, KfReportWarning, i).text, (int)i);
    }
    gtk_widget_set_visible(GTK_WIDGET(self), summary->warnings->len > 0);
}

void kf_report_table_show_provenance(KfReportTable *self, const KfReportSummary *summary,
                                     const char *command)
{
    begin(self);
    for (guint i = 0; i < summary->facts->len; i++) {
        const KfReportFact *fact = &g_array_index(summary->facts, KfReportFact, i);
        add_entry(self, fact->name, fact->value, (int)i);
    }
    add_entry(self, _("Command"), command, (int)summary->facts->len);
}
