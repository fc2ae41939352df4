import { type Code, linesOf, spaced } from '../code.js';
import type { Context } from './context.js';
import { ERROR_READING, reading, writing } from './conversions.js';

const RESULTS = `
enum class Operation { Query, Mutation, Subscription };

struct GraphqlError {
    struct Location {
        int line;
        int column;
    };

    std::string message{};
    std::vector<Location> locations{};
    /// The keys and indexes that lead to the field that failed, or null.
    Json path{};
    Json extensions{};
};

/// The data of a reply that has no errors, or else its errors.
template <typename Data>
using GraphqlResponse = variant<Data, std::vector<GraphqlError>>;

/// All of a reply. It can hold data and errors together.
template <typename Data>
struct GraphqlResult {
    optional<Data> data{};
    std::vector<GraphqlError> errors{};
    Json extensions{};
};`;

const BOX = `
/// Like optional, but on the heap, so that a type can hold itself. Copies are deep.
template <typename T>
class Box {
public:
    Box() {}
    Box(NULLOPT) {}
    Box(T value) : held(new T(std::move(value))) {}
    Box(Box const & other) : held(other.held ? new T(*other.held) : nullptr) {}
    Box(Box && other) noexcept : held(std::move(other.held)) {}
    ~Box() {}
    Box & operator=(Box other) noexcept { held.swap(other.held); return *this; }

    bool has_value() const { return held != nullptr; }
    explicit operator bool() const { return has_value(); }
    T & operator*() { return *held; }
    T const & operator*() const { return *held; }
    T * operator->() { return held.get(); }
    T const * operator->() const { return held.get(); }
    T & emplace() { held.reset(new T()); return *held; }
    void reset() { held.reset(); }

private:
    std::unique_ptr<T> held;
};`;

/** Abseil has the traits that C++14 and C++17 added, under the same names. */
const tristate = (library: string): string => `
/// An input that is left out (at first), null (from nullptr), or set (from a value).
template <typename T>
class Tristate {
    template <typename U>
    using IsValue = ${library}::conjunction<${library}::negation<std::is_same<${library}::decay_t<U>, Tristate>>, std::is_convertible<U, T>>;

public:
    Tristate() {}
    Tristate(std::nullptr_t) : given(true) {}
    template <typename U = T, ${library}::enable_if_t<IsValue<U>::value, int> = 0>
    Tristate(U && value) : given(true), held(T(std::forward<U>(value))) {}

    bool is_absent() const { return !given; }
    bool is_null() const { return given && !held; }
    bool has_value() const { return held.has_value(); }
    T & operator*() { return *held; }
    T const & operator*() const { return *held; }
    T * operator->() { return &*held; }
    T const * operator->() const { return &*held; }

private:
    bool given = false;
    Box<T> held;
};`;

/** What every header starts its namespace with. */
export function prelude({ library, isCpp11, nullableInputs }: Context): Code {
  const isTristate = nullableInputs === 'tristate';
  return spaced([
    [
      'using Json = nlohmann::json;',
      'using Id = std::string;',
      ['optional', 'variant', 'monostate', 'visit'].map((name) => `using ${library}::${name};`),
    ],
    linesOf(RESULTS),
    linesOf(ERROR_READING),
    'namespace gqlt {',
    linesOf(BOX.replace('NULLOPT', `${library}::nullopt_t`)),
    isTristate && linesOf(tristate(isCpp11 ? 'absl' : 'std')),
    linesOf(reading(isCpp11)),
    linesOf(writing(['optional', 'Box', ...(isTristate ? ['Tristate'] : [])])),
    '} // namespace gqlt',
  ]);
}
