// Reads the fat binaries that nvcc embeds in a program.
#pragma once
#include "common.h"

// One text per translation unit; none when there is no PTX that the modelled device could run.
std::vector<std::string> extractPtx(const void* wrapper);

// Registers per thread, by kernel name; empty without sm_80..86 machine code.
std::map<std::string, u32> extractRegisterCounts(const void* wrapper);
