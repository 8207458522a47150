#pragma once

#include <functional>
#include <stdexcept>
#include <string>

namespace trackbench {

/// The base class of trackbench's errors. The message names the file, the place in it and the
/// cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An instance, recipe or setting cannot be used. The program exits with code 2.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A schedule or certificate cannot be read, or names unknown ids. The program exits with code 3.
class SubmissionError : public InputError {
 public:
  using InputError::InputError;
};

/// A result cannot be written. The program exits with code 4.
class OutputError : public Error {
 public:
  using Error::Error;
};

/// A function that receives warnings. If it is empty, warnings are discarded.
using WarningSink = std::function<void(const std::string&)>;

}  // namespace trackbench
