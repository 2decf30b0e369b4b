"""Results as plotly figures. Nothing here needs Streamlit, so the report shares them."""
