# The settings that `npm start` uses unless it is given --real-model.
models: ["sample:bundled-reply"]
providers:
  sample:
    base_url: "${SAMPLE_MODEL_URL}"
