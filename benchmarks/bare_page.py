"""The least that a Streamlit page with a slider and two bar charts can do."""

import plotly.graph_objects as go
import streamlit as st

if __name__ == "__main__":
    st.set_page_config(layout="wide")
    alpha = st.sidebar.slider("Alpha", 0.1, 10.0, 2.0, 0.1)
    st.html(f'<p class="ilp-lead">{alpha}</p>')
    for column, power in zip(st.columns(2), (1, 2), strict=True):
        column.plotly_chart(go.Figure(go.Bar(y=[(bar * alpha) ** power % 7 for bar in range(32)])))
