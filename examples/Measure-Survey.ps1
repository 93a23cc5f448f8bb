<#
.SYNOPSIS
Finds the themes in a staff survey whose answers are words. The survey is made up: nobody gave these answers.
#>
param([string] $OutputPath = 'survey-results')
$ErrorActionPreference = 'Stop'
if (-not (Get-Module SlpgPS)) {
    Import-Module "$PSScriptRoot/../SlpgPS.psd1"
}

$survey = Get-Item -LiteralPath "$PSScriptRoot/data/made-up-survey.csv"
$agreement = 'Strongly disagree', 'Disagree', 'Neutral', 'Agree', 'Strongly agree'
$answers = @{ AnswerScale = $agreement, ('No', 'Yes'); Category = 'team', 'workplace' }

$model = $survey | Invoke-SparsePca @answers -Standardize -NonZero 5
$model

# The model remembers the scales and the categories, so the report needs neither.
$OutputPath = (New-Item -ItemType Directory -Force $OutputPath).FullName
$model | Export-SlpgReport "$OutputPath/survey.html" -Data $survey -Title 'A made-up staff survey'
