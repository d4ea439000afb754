#include "io/json/conduction-json.h"

#include "flow/conduction.h"

void kf_conductivities_to_json(const KfConductivities *conductivities, JsonObject *object)
{
    json_object_set_string_member(object, "carrier",
                                  kf_carrier_info(conductivities->carrier)->name);
    json_object_set_double_member(object, "fluid_conductivity", conductivities->fluid);
    json_object_set_double_member(object, "solid_conductivity", conductivities->solid);
}

KfConductivities kf_sections_get_conductivities(JsonObject *sections)
{
    JsonObject *section = kf_json_get_object(sections, KF_CONDUCTION_SECTION);
    KfCarrier carrier = KF_CARRIER_CHARGE;
    kf_carrier_parse(kf_json_get_string(section, "carrier", ""), &carrier);
    const KfConductivities usual = kf_conductivities_usual(carrier);
    const KfConductivities saved = {kf_json_get_number(section, "fluid_conductivity", usual.fluid),
                                    kf_json_get_number(section, "solid_conductivity", usual.solid),
                                    carrier};
    return kf_conductivities_check(&saved, NULL) ? saved : usual;
}
