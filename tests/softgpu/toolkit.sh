# shellcheck shell=bash
# Sourced by run and selftest.

# Prints the CUDA toolkit's directory: $CUDA_HOME, else that of the nvcc on PATH, else /usr/local/cuda.
find_toolkit() {
  local nvcc
  if [[ -n ${CUDA_HOME-} ]]; then
    echo "$CUDA_HOME"
  elif nvcc=$(type -P nvcc); then
    dirname "$(dirname "$(readlink -f "$nvcc")")"
  else
    echo /usr/local/cuda
  fi
}
