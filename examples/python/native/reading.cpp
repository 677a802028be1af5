// Problems from files, as the command reads them. Python opens and unpacks the files, and hears the warnings.
#include <streambuf>

#include "binding.hpp"

namespace python {
namespace {

/// The text that a Python iterator gives in blocks of bytes, none of them empty.
class Blocks final : public std::streambuf {
public:
    explicit Blocks(nb::object blocks) : blocks_(std::move(blocks)) {}

private:
    int_type underflow() override {
        const nb::object next = nb::steal(PyIter_Next(blocks_.ptr()));
        if (PyErr_Occurred()) throw nb::python_error();
        if (!next.is_valid()) return traits_type::eof();
        const auto bytes = nb::cast<nb::bytes>(next);
        block_.assign(bytes.c_str(), bytes.size());
        setg(block_.data(), block_.data(), block_.data() + block_.size());
        return traits_type::to_int_type(block_.front());
    }

    nb::object blocks_;
    std::string block_;
};

std::string path_of(const nb::bytes& path) { return {path.c_str(), path.size()}; }

/// `given` has the keywords of `ridgewalk.read`.
cli::InputOptions options_of(const nb::dict& given) {
    cli::InputOptions options;
    const auto take = taker_of(given);
    take("format", options.format);
    take("problem", options.problem);
    take("select", options.select);
    take("instance", options.instance);
    take("points", options.points);
    take("real", options.real);
    take("minimize", options.minimize);
    take("maximize", options.maximize);
    take("columns", options.table.columns);
    take("label", options.table.label);
    take("header", options.table.header);
    take("skip_incomplete", options.table.skip_incomplete);
    take("vartype", options.vartype);
    take("metric", options.metric);
    take("objective", options.objective);
    take("standardize", options.standardize);
    take("require", options.required);
    options.distances = path_of(nb::cast<nb::bytes>(given["distances"]));
    options.check();
    return options;
}

/// Takes the labels out of a task, which is then cheap to copy.
nb::list take_labels(Names& labels) {
    nb::list list;
    for (const std::string& label : std::exchange(labels, {})) list.append(to_text(label));
    return list;
}

nb::tuple read_task(const nb::bytes& path, const nb::dict& given, const nb::callable& open,
                    const nb::callable& warn) {
    cli::Arguments arguments;
    arguments.instances = {path_of(path)};
    arguments.input = options_of(given);
    arguments.input.open = [&](const std::string& name) {
        return std::make_unique<Blocks>(open(nb::bytes(name.data(), name.size())));
    };
    arguments.input.warn = [&](std::string_view message) { warn(cli::printable(message)); };
    Task task = cli::load_task(arguments);
    task.records = {};
    const nb::list labels = take_labels(task.labels), place_labels = take_labels(task.place_labels);
    return nb::make_tuple(std::move(task), labels, place_labels);
}

}  // namespace

void bind_reading(nb::module_& module) {
    module.def("read", read_task);
    module.def("packer_of",
               [](const nb::bytes& head) { return cli::packer_of({head.c_str(), head.size()}); });
    module.def("check_unpacked_size", [](const nb::bytes& path, const std::string& packer,
                                         std::int64_t packed, std::int64_t unpacked) {
        cli::check_unpacked_size(path_of(path), packer, packed, unpacked);
    });
    module.attr("choices") = std::map<std::string, Names>{
        {"format", cli::format_names}, {"problem", cli::problem_names},     {"vartype", cli::vartype_names},
        {"metric", cli::metric_names}, {"objective", cli::objective_names}, {"search", cli::search_names()}};
}

}  // namespace python
