import { type Code, linesOf } from '../code.js';

const READ_ANY = `template <typename T>
void read(Json const & json, T & value) {
    if constexpr (std::is_same_v<T, Json>) value = json;
    else gqlt::convert(json, value, 0);
}`;

const READ_ANY_11 = `template <typename T>
void read(Json const & json, T & value) { gqlt::convert(json, value, 0); }
inline void read(Json const & json, Json & value) { value = json; }`;

// Used instead of nlohmann serializers for optional and vector, which are global and would clash between headers.
export const reading = (isCpp11: boolean): string => `
template <typename T> void read(Json const & json, optional<T> & value);
template <typename T> void read(Json const & json, std::vector<T> & values);

// Calling from_json directly compiles far faster than going through the library.
template <typename T>
auto convert(Json const & json, T & value, int) -> decltype(from_json(json, value)) { from_json(json, value); }
template <typename T>
void convert(Json const & json, T & value, long) { value = json.get<T>(); }
${isCpp11 ? READ_ANY_11 : READ_ANY}

template <typename T>
void read(Json const & json, optional<T> & value) {
    if (json.is_null()) value.reset();
    else gqlt::read(json, value.emplace());
}

template <typename T>
void read(Json const & json, Box<T> & value) {
    if (json.is_null()) value.reset();
    else gqlt::read(json, value.emplace());
}

template <typename T>
void read(Json const & json, std::vector<T> & values) {
    values.clear();
    for (Json const & item : json.get_ref<Json::array_t const &>()) {
        T value = T();
        gqlt::read(item, value);
        values.push_back(std::move(value));
    }
}

/// A field that was turned off can still have its key, with only what a fragment beside it selected.
template <typename T>
void readConditional(Json const & json, optional<T> & value) {
    try {
        gqlt::read(json, value);
    } catch (Json::out_of_range const &) {
        value.reset();
    }
}

template <typename T, typename Variant>
void readAs(Json const & json, Variant & value) { gqlt::read(json, value.template emplace<T>()); }

/// The value of a key that may be missing, or else null.
inline Json const & find(Json const & json, char const * key) {
    static Json const null;
    auto const & fields = json.get_ref<Json::object_t const &>();
    auto const found = fields.find(key);
    return found == fields.end() ? null : found->second;
}

inline std::string const & typeOf(Json const & json) {
    return json.at("__typename").get_ref<std::string const &>();
}

inline std::vector<GraphqlError> errorsOf(Json const & reply) {
    std::vector<GraphqlError> errors;
    if (!find(reply, "errors").is_null()) gqlt::read(reply.at("errors"), errors);
    return errors;
}

/// Reads all of the data, or with a key just that field of it.
template <typename Data>
GraphqlResult<Data> result(Json const & reply, char const * key = nullptr) {
    GraphqlResult<Data> whole;
    whole.errors = errorsOf(reply);
    whole.extensions = find(reply, "extensions");
    if (!whole.errors.empty() && find(reply, "data").is_null()) return whole;
    gqlt::read(key ? find(reply.at("data"), key) : reply.at("data"), whole.data.emplace());
    return whole;
}

template <typename Data>
GraphqlResponse<Data> response(Json const & reply, char const * key = nullptr) {
    auto errors = errorsOf(reply);
    if (!errors.empty()) return GraphqlResponse<Data>(std::move(errors));
    return GraphqlResponse<Data>(std::move(*gqlt::result<Data>(reply, key).data));
}`;

export const ERROR_READING = `
inline void from_json(Json const & json, GraphqlError & value) {
    value = GraphqlError();
    value.message = json.at("message").get<std::string>();
    if (json.contains("path")) value.path = json["path"];
    if (json.contains("extensions")) value.extensions = json["extensions"];
    if (!json.contains("locations")) return;
    for (Json const & location : json["locations"]) {
        value.locations.push_back({location.value("line", 0), location.value("column", 0)});
    }
}`;

const holderWriter = (holder: string): string => `template <typename T>
Json write(${holder}<T> const & value) { return value.has_value() ? gqlt::write(*value) : Json(); }`;

export const writing = (holders: readonly string[]): string => `
${holders.map((holder) => `template <typename T> Json write(${holder}<T> const & value);`).join('\n')}
template <typename T> Json write(T const & value) { return Json(value); }

template <typename T>
Json write(std::vector<T> const & values) {
    Json json = Json::array();
    for (auto && value : values) json.push_back(gqlt::write(value));
    return json;
}

${holders.map(holderWriter).join('\n')}`;

/** Code that was written for CaffQL may convert an optional itself. Any number of headers define this once. */
export function optionalSerializer(library: 'absl' | 'std'): Code {
  const optional = `${library}::optional<T>`;
  const serializer = linesOf(`
namespace nlohmann {
template <typename T>
struct adl_serializer<${optional}> {
    static void to_json(json & out, ${optional} const & value) {
        out = value.has_value() ? json(*value) : json();
    }
    static void from_json(json const & in, ${optional} & value) {
        if (in.is_null()) value.reset();
        else value.emplace(in.get<T>());
    }
};
} // namespace nlohmann`);
  const mark = (name: string): string => `GQLT_${name}_OPTIONAL_SERIALIZER`;
  if (library === 'std') return [`#ifndef ${mark('STD')}`, `#define ${mark('STD')}`, serializer, '#endif'];
  // Abseil can be built so that its optional is the standard one.
  return [
    `#if !defined(${mark('ABSL')}) && !(defined(ABSL_USES_STD_OPTIONAL) && defined(${mark('STD')}))`,
    `#define ${mark('ABSL')}`,
    ['#ifdef ABSL_USES_STD_OPTIONAL', `#define ${mark('STD')}`, '#endif'],
    serializer,
    '#endif',
  ];
}
