target_sources(warpweave PRIVATE canvas.cpp cutout.cpp draft.cpp draft_file.cpp editor.cpp sketch.cpp sketch_file.cpp strokes.cpp)
