target_sources(warpweave PRIVATE canvas.cpp cutout.cpp editor.cpp sketch.cpp sketch_file.cpp strokes.cpp)
