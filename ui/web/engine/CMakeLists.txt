# engine.js and engine.wasm, at the top of an Emscripten build.
mercury_program(engine mercury_editors)
target_link_options(engine PRIVATE --bind --no-entry
    -sMODULARIZE -sEXPORT_NAME=createEngine -sFILESYSTEM=0 -sINCOMING_MODULE_JS_API=wasmBinary
    # Emscripten's own choice is 64 KB, and opening a save state takes more.
    -sTOTAL_STACK=5MB
    # In a browser and in VS Code, whose own handlers of failure are left alone.
    -sENVIRONMENT=worker,node -sNODEJS_CATCH_EXIT=0 -sNODEJS_CATCH_REJECTION=0
    # A host's content security policy may forbid eval.
    -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH)
