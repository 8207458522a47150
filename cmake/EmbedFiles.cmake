# trackbench_embed runs this script. It writes the files under FOLDER to OUTPUT as C++ strings.
file(GLOB_RECURSE names RELATIVE "${FOLDER}" "${FOLDER}/*")
list(SORT names)
file(WRITE "${OUTPUT}" "#include \"base/resource.hpp\"
namespace trackbench::${MODULE} {
std::span<const Resource> ${FUNCTION}() {
  static constexpr Resource resources[] = {\n")
foreach(name IN LISTS names)
  file(SIZE "${FOLDER}/${name}" size)
  file(READ "${FOLDER}/${name}" bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  file(APPEND "${OUTPUT}" "    {\"${name}\", {\"${bytes}\", ${size}}},\n")
endforeach()
file(APPEND "${OUTPUT}" "  };\n  return resources;\n}\n}\n")
