#include "app/manual/markdown.h"

#include <md4c.h>
#include <string.h>

enum {
    INDENT = 18, /* pixels, for each level of a list */
    WIDEST_PICTURE = 680,
    WIDEST_CELL = 34, /* characters, of a table's narrow column before it wraps */
};

typedef struct {
    const char *folder;
    GtkBox *page;
    GString *markup; /* of the block under way */
    GArray *lists;   /* of guint: the next item's number in each open list; 0 for bullets */
    char *marker;    /* of an item whose first block is still to come; or NULL */
    GtkGrid *table;
    int row, column;
    bool in_picture; /* whose description is not shown */
} Layout;

static GtkWidget *take_label(Layout *layout)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "wrap", TRUE,
                                    "wrap-mode", PANGO_WRAP_WORD_CHAR, "selectable", TRUE, NULL);
    gtk_label_set_markup(GTK_LABEL(label), g_strchomp(layout->markup->str));
    g_string_truncate(layout->markup, 0);
    return label;
}

static void append_block(Layout *layout, GtkWidget *block)
{
    if (layout->lists->len == 0) {
        gtk_box_append(layout->page, block);
        return;
    }
    g_autofree char *marker = g_steal_pointer(&layout->marker);
    GtkBox *item = g_object_new(GTK_TYPE_BOX, "spacing", 6, "margin-start",
                                INDENT * ((int)layout->lists->len - 1), NULL);
    gtk_box_append(item, g_object_new(GTK_TYPE_LABEL, "label", marker, "yalign", 0.0,
                                      "width-request", INDENT, NULL));
    gtk_widget_set_hexpand(block, TRUE);
    gtk_box_append(item, block);
    gtk_box_append(layout->page, GTK_WIDGET(item));
}

static void end_paragraph(Layout *layout)
{
    if (layout->markup->len > 0)
        append_block(layout, take_label(layout));
}

/* As GitHub makes it. */
static char *dup_anchor(const char *heading)
{
    GString *anchor = g_string_new(NULL);
    for (const char *at = heading; *at; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        if (g_unichar_isalnum(c) || c == '-' || c == '_' || c == ' ')
            g_string_append_unichar(anchor, c == ' ' ? '-' : g_unichar_tolower(c));
    }
    return g_string_free(anchor, FALSE);
}

static void end_heading(Layout *layout, guint level)
{
    static const char *const styles[] = {"title-1", "title-3", "heading"};
    GtkWidget *label = take_label(layout);
    g_autofree char *anchor = dup_anchor(gtk_label_get_text(GTK_LABEL(label)));
    gtk_widget_set_name(label, anchor);
    gtk_widget_add_css_class(label, styles[MIN(level, G_N_ELEMENTS(styles)) - 1]);
    gtk_widget_set_margin_top(label, level > 1 ? 12 : 0);
    append_block(layout, label);
}

static void end_code(Layout *layout)
{
    GtkWidget *label = take_label(layout);
    gtk_widget_set_css_classes(label, (const char *[]){"monospace", "listing", NULL});
    append_block(layout, label);
}

static void end_cell(Layout *layout, bool is_header)
{
    GtkWidget *label = take_label(layout);
    const int length = (int)g_utf8_strlen(gtk_label_get_text(GTK_LABEL(label)), -1);
    gtk_label_set_width_chars(GTK_LABEL(label), MIN(length, WIDEST_CELL) / 2);
    gtk_label_set_max_width_chars(GTK_LABEL(label), length > WIDEST_CELL ? WIDEST_CELL : -1);
    gtk_widget_set_hexpand(label, length > WIDEST_CELL);
    if (is_header)
        gtk_widget_add_css_class(label, "heading");
    gtk_grid_attach(layout->table, label, layout->column++, layout->row, 1, 1);
}

static void begin_item(Layout *layout)
{
    guint *number = &g_array_index(layout->lists, guint, layout->lists->len - 1);
    g_free(layout->marker);
    layout->marker = *number > 0 ? g_strdup_printf("%u.", (*number)++) : g_strdup("•");
}

static int on_block_entered(MD_BLOCKTYPE type, void *detail, void *data)
{
    Layout *layout = data;
    end_paragraph(layout); /* the text of an item comes in no paragraph of its own */
    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
        const guint first = type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *)detail)->start : 0;
        g_array_append_val(layout->lists, first);
    } else if (type == MD_BLOCK_LI) {
        begin_item(layout);
    } else if (type == MD_BLOCK_TABLE) {
        layout->table =
            g_object_new(GTK_TYPE_GRID, "css-classes", (const char *[]){"table", NULL}, NULL);
        append_block(layout, GTK_WIDGET(layout->table));
    } else if (type == MD_BLOCK_TR) {
        layout->row++;
        layout->column = 0;
    }
    return 0;
}

static int on_block_left(MD_BLOCKTYPE type, void *detail, void *data)
{
    Layout *layout = data;
    if (type == MD_BLOCK_H)
        end_heading(layout, ((MD_BLOCK_H_DETAIL *)detail)->level);
    else if (type == MD_BLOCK_CODE)
        end_code(layout);
    else if (type == MD_BLOCK_TH || type == MD_BLOCK_TD)
        end_cell(layout, type == MD_BLOCK_TH);
    else if (type == MD_BLOCK_UL || type == MD_BLOCK_OL)
        g_array_set_size(layout->lists, layout->lists->len - 1);
    else
        end_paragraph(layout);
    return 0;
}

static void append_escaped(Layout *layout, const char *text, MD_SIZE size)
{
    g_autofree char *escaped = g_markup_escape_text(text, size);
    g_string_append(layout->markup, escaped);
}

static void append_picture(Layout *layout, MD_ATTRIBUTE source)
{
    g_autofree char *name = g_strndup(source.text, source.size);
    g_autofree char *path = g_build_filename(layout->folder, name, NULL);
    g_autoptr(GdkTexture) texture = gdk_texture_new_from_filename(path, NULL);
    if (!texture)
        return;
    const int width = gdk_texture_get_width(texture);
    GtkWidget *picture = gtk_picture_new_for_paintable(GDK_PAINTABLE(texture));
    gtk_widget_set_size_request(
        picture, -1, gdk_texture_get_height(texture) * MIN(width, WIDEST_PICTURE) / width);
    append_block(layout, picture);
}

static const char *tag_of(MD_SPANTYPE type)
{
    switch (type) {
    case MD_SPAN_EM:
        return "i";
    case MD_SPAN_STRONG:
        return "b";
    case MD_SPAN_CODE:
        return "tt";
    default:
        return type == MD_SPAN_A ? "a" : "span";
    }
}

static int on_span_entered(MD_SPANTYPE type, void *detail, void *data)
{
    Layout *layout = data;
    if (type == MD_SPAN_IMG) {
        append_picture(layout, ((MD_SPAN_IMG_DETAIL *)detail)->src);
        layout->in_picture = true;
    } else if (type == MD_SPAN_A) {
        const MD_ATTRIBUTE target = ((MD_SPAN_A_DETAIL *)detail)->href;
        g_string_append(layout->markup, "<a href=\"");
        append_escaped(layout, target.text ? target.text : "", target.size);
        g_string_append(layout->markup, "\">");
    } else {
        g_string_append_printf(layout->markup, "<%s>", tag_of(type));
    }
    return 0;
}

static int on_span_left(MD_SPANTYPE type, G_GNUC_UNUSED void *detail, void *data)
{
    Layout *layout = data;
    if (type == MD_SPAN_IMG)
        layout->in_picture = false;
    else
        g_string_append_printf(layout->markup, "</%s>", tag_of(type));
    return 0;
}

static int on_text(MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *data)
{
    Layout *layout = data;
    if (type == MD_TEXT_SOFTBR)
        g_string_append_c(layout->markup, ' ');
    else if (type != MD_TEXT_HTML && !layout->in_picture)
        append_escaped(layout, text, size);
    return 0;
}

GtkWidget *kf_markdown_lay_out(const char *text, const char *folder)
{
    static const MD_PARSER parser = {.flags = MD_FLAG_TABLES,
                                     .enter_block = on_block_entered,
                                     .leave_block = on_block_left,
                                     .enter_span = on_span_entered,
                                     .leave_span = on_span_left,
                                     .text = on_text};
    g_autoptr(GString) markup = g_string_new(NULL);
    g_autoptr(GArray) lists = g_array_new(FALSE, FALSE, sizeof(guint));
    Layout layout = {.folder = folder,
                     .page = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 10)),
                     .markup = markup,
                     .lists = lists};
    md_parse(text, (MD_SIZE)strlen(text), &parser, &layout);
    g_free(layout.marker);
    return GTK_WIDGET(layout.page);
}
