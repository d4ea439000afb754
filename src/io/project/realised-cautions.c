#include "io/project/realised-cautions.h"

#include "io/json/statistics.h"
#include "statistics/cell-size.h"

KfCautions kf_realised_cautions_find(JsonObject *sections, const KfFabric *fabric, double unit,
                                     bool is_drawn)
{
    const double porosity_tolerance = 0.01;
    JsonObject *section = kf_json_get_object(sections, "statistics");
    if (!section && !is_drawn)
        return 0;
    g_autoptr(KfStatistics) statistics = section ? kf_statistics_from_json(section, NULL)
                                                 : kf_statistics_new_for_rock(KF_ROCK_BENTHEIMER);
    if (!statistics || kf_statistics_suit_cells(statistics, fabric->mesh, unit))
        return 0;
    const bool came_from_them =
        is_drawn ||
        fabs(kf_fabric_porosity(fabric).total / statistics->porosity - 1) < porosity_tolerance;
    return (KfCautions)came_from_them << KF_CAUTION_UNSUITED_CELLS;
}
