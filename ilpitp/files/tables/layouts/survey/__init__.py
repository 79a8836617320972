"""Surveys in which each respondent names other people, who are that respondent's *nominees*.

    Name,Friend 1,Friend 2,Whom do you ask?
    Ana,Bo,Cy,Cy; Di

`questions` finds the columns of nominees, and `offers` turns them into a candidate.
"""
