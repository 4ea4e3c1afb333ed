// The fatbins, kernels and variables that nvcc's start-up code registers.
#include "fatbin.h"
#include "runtime.h"

namespace {
// One fatbin, parsed for each device on first use.
struct Image {
  const void* wrapper;
  std::unique_ptr<Module> modules[model::maxDevices]{};
  std::map<std::string, u32> registerCounts{};
  std::map<std::string, u64> managed{};  // addresses of __managed__ variables: one copy for all devices

  Module& module(int device) {
    if (modules[device]) return *modules[device];
    std::vector<std::string> texts = extractPtx(wrapper);
    if (texts.empty())
      fatal(
          "the program has no PTX for compute_86 or older; build with -arch=sm_86 or -gencode "
          "arch=compute_75,code=compute_75 "
          "(CMake: CMAKE_CUDA_ARCHITECTURES=86, not 86-real)");
    modules[device] = std::make_unique<Module>(std::move(texts), device);
    registerCounts = extractRegisterCounts(wrapper);
    for (auto& [name, address] : managed) modules[device]->findVariable(name)->address = address;
    return *modules[device];
  }
};
// A registered kernel or variable.
struct Symbol {
  Image* image;
  std::string name;
  std::unique_ptr<Kernel> kernels[model::maxDevices]{};
};
auto& functions = immortal<std::map<const void*, Symbol>>();  // by host address
auto& variables = immortal<std::map<const void*, Symbol>>();
auto& images = immortal<std::set<Image*>>();

void registerSymbol(std::map<const void*, Symbol>& table, void** image, const void* key, const char* name) {
  std::lock_guard lock(apiMutex);
  table.try_emplace(key, Symbol{reinterpret_cast<Image*>(image), name});
}
}  // namespace

Kernel* findKernel(const void* function) {
  auto it = functions.find(function);
  if (it == functions.end()) return nullptr;
  auto& [image, name, kernels] = it->second;
  if (!kernels[currentDevice]) {
    Module& module = image->module(currentDevice);
    const Routine* routine = module.findRoutine(name);
    if (!routine) fatal("the program has no PTX for kernel " + demangle(name));
    kernels[currentDevice] = std::make_unique<Kernel>(module, *routine);
    if (image->registerCounts.contains(name))
      kernels[currentDevice]->registers = std::max(1u, image->registerCounts[name]);
  }
  return kernels[currentDevice].get();
}

Region* findSymbol(const void* hostVariable) {
  auto it = variables.find(hostVariable);
  if (it == variables.end()) {
    Region* r = findRegion(u64(hostVariable));
    return r && r->permanent && r->kind == Memory::Managed ? r : nullptr;
  }
  Module& module = it->second.image->module(currentDevice);
  Variable* v = module.findVariable(it->second.name);
  return v ? findRegion(module.addressOf(*v)) : nullptr;
}

void resetVariables(int device) {
  for (Image* image : images)
    if (Module* module = image->modules[device].get())
      for (Unit& unit : module->units)
        for (auto& [_, v] : unit.variables)
          if (v.address) module->initialise(v);
}

EXPORT void** __cudaRegisterFatBinary(void* wrapper) {
  std::lock_guard lock(apiMutex);
  return reinterpret_cast<void**>(*images.insert(new Image{wrapper}).first);
}
EXPORT void __cudaRegisterFatBinaryEnd(void** /*image*/) {}
EXPORT char __cudaInitModule(void** /*image*/) { return 1; }
EXPORT void __cudaUnregisterFatBinary(void** image) {
  std::lock_guard lock(apiMutex);
  for (auto* table : {&functions, &variables})
    std::erase_if(*table, [&](auto& entry) { return entry.second.image == (Image*)image; });
}
EXPORT void __cudaRegisterFunction(void** image, const char* host, char* /*deviceFunction*/, const char* name,
                                   int /*threadLimit*/, uint3* /*threadId*/, uint3* /*blockId*/,
                                   dim3* /*block*/, dim3* /*grid*/, int* /*warpSize*/) {
  registerSymbol(functions, image, host, name);
}
EXPORT void __cudaRegisterVar(void** image, char* host, char* /*deviceAddress*/, const char* name,
                              int /*external*/, size_t /*size*/, int /*constant*/, int /*global*/) {
  registerSymbol(variables, image, host, name);
}
EXPORT void __cudaRegisterManagedVar(void** handle, void** host, char* /*deviceAddress*/, const char* name,
                                     int /*external*/, size_t /*size*/, int /*constant*/, int /*global*/) {
  std::lock_guard lock(apiMutex);
  Image& image = *reinterpret_cast<Image*>(handle);
  Module& module = image.module(0);
  if (Variable* v = module.findVariable(name)) *host = pointerAt(image.managed[name] = module.addressOf(*v));
}

EXPORT cudaError_t cudaFuncGetName(const char** name, const void* func) {
  ENTER;
  REQUIRE(findKernel(func), cudaErrorInvalidDeviceFunction);
  *name = functions[func].name.c_str();
  return cudaSuccess;
}
