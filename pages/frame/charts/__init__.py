"""What charts are made of. Nothing here needs Streamlit, so the report shares it."""
