#include <trackbench/detail/resource.hpp>

#include "src/command.hpp"
#include "src/console.hpp"

namespace trackbench::cli {

void declare_schema(Command& program) {
  std::vector<std::string> formats;
  for (const detail::Resource& schema : detail::json_schemas()) {
    formats.emplace_back(schema.name.substr(0, schema.name.find('.')));
  }
  Command& command = program.subcommand("schema", "Print the JSON Schema of a file format");
  command.argument("FORMAT", "The kind of file").required().one_of(formats);
  command.examples = {"trackbench schema schedule > schedule.schema.json"};
  command.run = [](const Command& given) {
    print(detail::resource_named(detail::json_schemas(), given["FORMAT"] + ".schema.json"));
    return Exit::Done;
  };
}

}  // namespace trackbench::cli
