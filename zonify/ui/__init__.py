"""The Streamlit app: its pages, maps, visitors and background jobs."""
