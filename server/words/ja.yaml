# Octet's own words in Japanese. The translation is model-made, and no native speaker has read it.

# Why a value is refused, and hints on what to type.
not-luhn: 2桁以上の数字が必要です
not-gtin: 8、12、13、14、18桁の数字に限ります
not-mod11: 2桁以上の数字が必要です(末尾はXも可)
wrong-check-digit: チェックデジットが合いません。数字に誤りがあります
missing-code-in-list: 欠測コードは単独で使い、他と並べられません
invalid-secret: "{type}の値として正しくありません"
too-long: 長すぎます。上限は半角{count}文字です
above-max: 上限は{max}です
below-min: 下限は{min}です
out-of-range: 範囲は{min}から{max}までです
codes-or-label: "{text}はコードともラベルとも読めます。コードだけをカンマで区切ってください"
list-too-long: 選択肢の数に比べて入力が多すぎます
one-or-several: "{text}は1つの選択肢とも複数とも読めます。コードで入力してください"
part-of-a-word: "{text}は選択肢にありません。{choices}の語や数の一部にすぎません"
ambiguous-choice: "{text}の候補が複数あります: {choices}"
some-and-more: "{some} ほか{more}件"
not-a-choice: "{text}は選択肢にありません"
comma-for-point: "{text}にカンマがあります。ここでの小数点はピリオドです"
point-for-comma: "{text}にピリオドがあります。ここでの小数点はカンマです"
not-a-number: "{text}は数値ではありません"
no-suffix: "{text}は数値ではありません。単位や接尾辞は付けられません"
hint-decimal-comma: 小数点はカンマ。
hint-suffixes: "接尾辞: T G MEG(メガ) K M(ミリ) U N P。"
too-long-for-pattern: 長すぎます。この大きなパターンで検査できるのは{count}文字までです
pattern-mismatch: パターン{pattern}に合いません
not-yes-or-no: "{text}は「はい」でも「いいえ」でもありません"
hint-boolean: YかN。
hint-choice-by-code: コードで入力します。ラベルが別の選択肢のコードと重なります。
hint-choice: コードかラベルの一部。
not-a-terminal: "{text}は端末番号(0から7)ではありません"
hint-control: 端末番号で操作権を渡します。Enterのみなら渡しません。
hint-date: "{form}、または2024年3月5日の形。"
not-a-date: "{text}は日付ではありません。{form}で入力してください"
year-first: "{text}は日付ではありません。YYYY-MM-DDのように年が先です"
year-of-four-digits: "{text}は日付ではありません。年は4桁です"
no-year-zero: "{text}は日付ではありません。0年はありません"
no-such-month: "{text}は日付ではありません。{month}月はありません。{form}で入力してください"
no-such-day: "{text}は日付ではありません。{year}年{month}は1日から{last}日までです"
not-a-datetime: "{text}は日時ではありません。{form} HH:MMで入力してください"
exponent-for-digits: "{text}は指数表記です。すべての桁を入力してください"
too-many-places: "{text}は小数点以下が{count}桁を超えています"
takes-no-value: 表示用の文なので、値は入力できません
not-a-whole-number: "{text}は整数ではありません"
integer-too-large: 大きすぎて正確に保存できません。長いコードには文字項目を使います
separator-in-choice: 「,」や「;」を含む値は複数選択に使えません
hint-multi: コードかラベルの一部をカンマで区切ります。なしは「{none}」。
not-octal: "{text}は8進数ではありません。数字は0から7です"
hint-octal: "8進数: 数字は0から7。"
too-large: "{text}は大きすぎます"
too-small: "{text}は小さすぎて0と区別できません"
too-many-rows: 行が多すぎます。1レコードは{count}行までです
not-a-row-count: "{text}は行数ではありません"
only-one-line: この項目は1行だけです
control-character: 制御文字U+{code}を含んでいます
hint-time: "HH:MM。例: 14:30、1430、2:30 pm。"
not-a-time: "{text}は時刻ではありません。HH:MMかHH:MM:SSで入力してください"
hours-to-12: "{text}は時刻ではありません。am、pmを付ける場合は1時から12時です"
hours-to-23: "{text}は時刻ではありません。時は0から23です"
minutes-to-59: "{text}は時刻ではありません。分と秒は59までです"
formula-over-limit: 計算式が処理量の上限を超えています。簡単にしてください
screen-over-limit: 画面の計算式とパターンが処理量の上限を超えています。最も重いのは{field}です
bad-row-count: 行数の計算結果{result}は行数になりません
too-many-wide-rows: 行が多すぎます。1レコードは{count}行までで、{fields}項目ごとに1行と数えます
not-a-choice-here: "{text}はここでは選べません"
not-accepted: まだ確定していません
required: 入力が必要です
check-fails: 条件{check}を満たしません
wrong-row-count: "{count}行ありますが、正しくは{wanted}行です"
too-few-rows: "{count}行以上必要です"
rows-over-max: "{count}行までです"
used-in-row: "{row}行目で使用済みです"
lookup-without-unique: "{screen}には参照に使える一意の項目がありません"
lookup-without-key: "{screen}には参照キーの項目{field}がありません"
lookup-without-field: "{screen}には参照先の項目{field}がありません"
lookup-of-secret: "{screen}の{field}は秘密項目のため参照できません"
lookup-without-screen: 参照先の画面{screen}がありません
search-too-long: "{screen}は件数が多く最後まで検索できません。コードを入力してください"
secret-code: この値
lookup-not-found: "{code}は{screen}にありません"
lookup-ambiguous: "{code}は{screen}のレコード{first}と{second}の両方にあります"
shown-yes: はい
shown-no: いいえ
typed-yes: はい ハイ
typed-no: いいえ イイエ
date-fillers: 年 日
date-form-ymd: YYYY-MM-DD
date-form-dmy: DD/MM/YYYY
date-form-mdy: MM/DD/YYYY
hint-datetime: "{form} HH:MM。"
differs-in-english: "{text}はお使いの言語と英語とで意味が違います"
january: 1月
february: 2月
march: 3月
april: 4月
may: 5月
june: 6月
july: 7月
august: 8月
september: 9月
october: 10月
november: 11月
december: 12月
lookup-not-here: "{code}は、ここで使える{screen}のレコードにありません"
lookup-without-code: "{screen}のレコード{id}には保存する{field}がありません"
source-without-screen: 読み取る画面{screen}がありません
source-faulty: "{screen}を読み取れません: {cause}"
total-too-costly: "集計が{screen}の{most}件を超えるレコードを調べることになります: whereの後に==で絞り込んでください"
total-unavailable: "現在は計算できません: {cause}"
total-changed: "{was}から{now}に変わりました。まだ保存されていません"

# Why a GS1 scan is refused or questioned.
gs1-digits: "{count}桁"
gs1-characters: "{count}文字"
gs1-no-identifier: "{text}はGS1識別子ではありません"
gs1-unknown-identifier: ({id})はGS1識別子ではありません
gs1-empty: ({id})が空です
gs1-wrong-length: ({id})は{wanted}必要ですが、長さが{length}です
gs1-too-long: ({id})が{length}を超えています
gs1-too-short: ({id})が{length}未満です
gs1-odd-length: ({id})は{length}にはできません
gs1-bad-character: ({id})に{character}は使えません
gs1-wrong-check-digit: ({id})のチェックデジットが違います
gs1-wrong-check-pair: ({id})のチェック文字が違います
gs1-backwards-period: ({id})の終了が開始より前です
gs1-no-year-zero: ({id})に0年はありません
gs1-no-such-month: ({id})に{month}月はありません
gs1-no-such-day: ({id})の{year}年{month}月に{day}日はありません
gs1-no-such-time: ({id})に時刻{time}はありません
gs1-link-without-key: リンクにGS1のキーと値がありません
gs1-link-bad-part: リンクに識別子でない部分があります
gs1-link-bad-escape: ({id})の%コードが壊れています
gs1-hidden-identifier: 区切りがなく、({id})に({hidden})が混じった可能性があります
scan-empty: スキャンが空です
gs1-two-values: ({id})に異なる値が2つあります
not-gs1: GS1のバーコードではありません({prefix})
separator-after-gtin: 単独のGTINの後に区切りがあります
gs1-long-without-separator: ({id})が長すぎます。区切りがありません
gs1-wrong-gtin-length: (01)は{prefix}の後に{length}桁必要です
gs1-missing-code: ({id})は欠測コードと読まれてしまいます
gs1-not-a-choice: ({id})は選択肢にありません
gs1-two-dates: ({id})に日付が2つあります
gs1-unwanted-time: ({id})には時刻もあります
gs1-without-time: ({id})に時刻がありません
maybe-lost-separator: 区切りが抜けた可能性があります
maybe-faulty-barcode: 不良バーコードかもしれません
maybe-barcode: バーコードかもしれません
which-reading: どれですか?
no-reading: "該当なし: 戻る"
reading-prompt: "番号、Enter:"
reading-number: 1から{last}の番号を入力してください。
reading-not-taken: 受け付けていません。1から{last}の番号を入力してください。
gs1-invalid-secret: GS1 ({id})として正しくありません
gs1-invalid: GS1 {cause}
stray-barcode: "{label}のバーコードのようです"
scan-for-other-row: スキャンの{label}がこの行と違います
scan-for-other-form: スキャンの{label}がこのフォームと違います
scan-has-nothing: スキャンにここで必要な値がありません
finish-row-first: 次のスキャンの前にこの行を終えてください。

# The prompts, questions and refusals of forms, menus and pages of text.
paste-of-lines: 貼り付けが複数行のため、すべて破棄しました
paste-of-controls: 貼り付けにタブなどの制御文字があるため、すべて破棄しました
no-row-to-repeat: 前の行に複写できる値がありません
no-record-to-repeat: 前のレコードに複写できる値がありません
is-computed: 計算項目です。前の項目を修正してください
is-read-only: 読み取り専用です
far-too-long: 長すぎます
either: "{first}または{second}"
not-a-number-or-name: "{text}はこの一覧の番号や名前ではありません。"
not-a-listed-number: "{text}はこの一覧の番号ではありません。"
no-such-number: この一覧に{number}番はありません。
name-incomplete: "名前を最後まで入力してください。例: {names}。"
form-is-blank: フォームが空なので、保存するものがありません。
page-done: 完了
page-begun: 途中
page-faulty: エラー
page-skipped: 対象外
index-prompt: "番号かラベルの一部:"
no-index: 入力するのはこれらの項目だけなので、目次はありません。
index-title: "{title}: 目次"
index-finish: すべて検査して完了
index-field: p.{page} {label}
index-some-fields: "{text}を含む{all}項目中{shown}項目"
index-fields: "{text}を含む項目"
index-no-match: "{text}を含む入力項目はありません。"
page-is-skipped: "{page}ページは対象外です。"
key-has-no-use: "{key}キーはここでは使えません。"
nothing-deleted: 削除していません。削除はYだけです。
form-kept: フォームはそのままです。破棄はYだけです。
key-enter: Enter
key-tab: Tab
key-shift-tab: Shift-Tab
key-escape: Esc
key-backspace: Backspace
key-delete: Delete
key-insert: Insert
key-up: 上矢印
key-down: 下矢印
key-left: 左矢印
key-right: 右矢印
key-home: Home
key-end: End
key-page-up: Page-Up
key-page-down: Page-Down
review-prompt: "0かEnterで確定、修正は項目番号:"
review-prompt-brief: "0で確定/番号:"
not-a-field-number: "{text}は項目番号ではありません。"
no-such-field-number: このページに項目{number}はありません。
no-such-row: 項目{number}に{row}行目はありません。
field-not-typable: 項目{number}({label})には今は入力できません。
key-for-rows: そのキーは行の中の項目で使います。
rows-are-fixed: ここでは行の挿入や削除はできません。
no-room-for-row: これ以上行を追加できません
matches-one: "{text}に1件該当します。Enterで選びます"
matches-several: "{text}の候補です。選ぶか、続けて入力してください"
no-name-matches: "{cause}。{text}に該当する名前もありません"
no-record-matches: 該当レコードがありません
typed-in-other-language: "{text}は{language}での入力で、その言語では選択肢が1つに決まりません。再入力してください"
about-field: "{label}: {reason}"
warning: 警告。{warning} Enterで確定するか、別の値を入力してください。
input-dropped: 残りの入力は破棄しました。
confirm-discard: 破棄しますか? (y/n)
confirm-delete-subjects: "{subjects}の行を削除しますか? (y/n)"
confirm-delete-row: "{label}の{row}行目を削除しますか? (y/n)"
confirm-delete-rows: "{label}の{first}-{last}行目を削除しますか? (y/n)"
hint-or-codes: または{codes}。
hint-codes: "無回答: {codes}。"
hint-lookup: コードか名前の一部。
hint-end-rows-brief: 空欄で行入力を終了
hint-end-rows: Enterのみで行入力を終了。
hint-correct-or-add-row: "{number}.1で1行目を修正、{number}で行を追加。"
hint-correct-row: "{number}.1で1行目を修正。"
space-ticks: Space 切替
space-picks: Space 選択
hint-pages-not-done: "{count}ページが未完了のままフォームを終えます。"
keys-pick: "{key} 選択"
keys-next: "{key} 次へ"
keys-list: "{key} 一覧"
keys-new-line: "{key} 改行"
keys-delete-row: "{key} 行削除"
keys-back: "{key} 戻る"
keys-review: "{key} 確認"
keys-pages: "{key} 目次"
keys-help: "{key} ヘルプ"
choices-and-more: "{some}、ほか{more}件"
choices-shown: "{first}-{last}/{all}件"
title-with-page: "{title} ({page}/{pages}ページ)"
row-count: "{count}行"
row-of-rows: "{row}/{rows}行目"
menu-prompt: "番号を入力してEnter:"
hint-menu-name: 番号の代わりに{name}などの名前も使えます。
and-more: ほか{more}件
more-below: 続く
page-down-for-more: PgDnで続き
page-down-turns: PgDnで次のページ
you-can: "操作:"
lines-shown: "{all}行中{first}-{last}行目"
offers-prompt-brief: "1-{last}かPgDn:"
paste-not-a-line: 貼り付けが通常の1行ではありません。
line-too-long: 行が長すぎます。
go-to-page: ページへ移動
any-key-goes-back: 矢印でスクロール、他のキーで戻ります。
next-page: 次のページ
previous-page: 前のページ
go-back: 戻る
sentence: "{words}。"
show-offer: "{cause} {key}で表示します。"
comes-from: "{cause}。この値は{fields}から計算されます"

# Saving, finding, correcting, verifying and parking records.
parked: 保留しました
form-discarded: フォームを破棄しました
saved: レコード{id} 保存済み
not-parked: "保留できません: {cause}"
park-note: "メモ:"
verify-not-parkable: 照合は保留できません。レコードは中断せずに再入力します。
dialog-not-parkable: レコードのフォームではないため、保留できません。
part-not-parkable: プログラムがフォームの一部を求めているため、保留できません。
nothing-to-park: 未入力なので、保留するものがありません。
park-title: フォームの保留
park-keys: Enterで保留、Ctrl-Cで戻ります。
draft-restored: 下書きを復元しました
taken-up-with-note: "再開: {note}"
taken-up: 再開しました
used-in-record: レコード{id}で使用済みです
lookup-unavailable: 今は参照できません。{cause}
not-own-record: 他の人のレコードを変更できるのは管理者だけです。
own-record: "{operator}が入力したレコードなので、別の担当者の照合が必要です"
record-changed: レコード{id}は変更されています。リビジョンは{expected}ではなく{revision}です。
record-is-void: レコード{id}は無効です。
record-not-void: レコード{id}は無効ではありません。
not-own-to-take-up: 他の人の保留フォームを再開できるのは管理者だけです。
not-own-to-discard: 他の人の保留フォームを破棄できるのは管理者だけです。
designing-forbidden: 画面を設計できるのは管理者だけです。
no-such-record: レコード{id}はありません。
saved-already: このフォームはレコード{id}として保存済みです。
no-longer-parked: そのフォームはもう保留中ではありません。
taken-up-elsewhere: そのフォームはルーム{room}で再開されました。
since-taken-up: このフォームはその後ルーム{room}で再開されました。
too-many-parked: "{operator}の保留フォームが{most}件あります。先に1件完了するか破棄してください。"
too-many-parked-in-all: 保留フォームが{most}件あります。先に1件完了するか破棄してください。
loss-field-gone: 項目がなくなりました
loss-type-changed: 型が{from}から{to}に変わりました
loss-now-a-code: 欠測コードになりました
loss-other-value: 別の値として読まれてしまいます
loss-code-gone: 欠測コードがなくなりました
loss-code-relabelled: 欠測コードのラベルが変わりました
loss-other-list: 選択肢の参照元が変わりました
loss-choice-gone: 選択肢がなくなりました
loss-choice-relabelled: 選択肢のラベルが変わりました
loss-skipped: 対象外になりました
loss-recomputed: 再計算されます
loss-computed: 計算項目になりました
loss-refused: 検査を通らなくなりました
loss-respelled: 一覧での表記が違います
loss-blank: 空欄になりました
no: いいえ
screen-label: 画面
not-saved: "未保存: {cause}"
menu-screens: レコード入力
menu-tools: ツール
menu-title: "Octet: ルーム{room}"
menu-find: レコードの検索と修正
menu-verify: 照合
operator-report: 担当者レポート
menu-designer: 画面
menu-circuit: "例: RLC直列回路"
menu-isotopes: "例: 同位体比測定"
parked-forms: 保留フォーム
take-up: 再開する
discard: 破棄する
details: 詳細
none-parked: "保留なし: 戻る"
parked-correction: "{screen}、レコード{id}の修正"
parked-form: 保留フォーム
confirm-discard-parked: この保留フォームを破棄しますか?
yes-discard: はい、破棄します
hint-older: "{number}: 古いレコード"
hint-newer: "{number}: 新しいレコード"
older-records: 古いレコード
newer-records: 新しいレコード
find-title: レコード検索
find-number: レコード番号
find-number-help: Enterのみで検索、Ctrl-Cで戻ります。
find-field: 項目
find-field-help: IDかラベル。空欄なら全項目。
find-value: 値
find-no-record: レコード{id}はありません
find-no-screen: その画面はありません
find-misspelt-field: "{screen}にその項目はありません。{field}ですか?"
find-no-field: "{screen}にその項目はありません"
find-which-field: "どれか指定してください: {fields}"
find-field-in-rows: "行の中の項目を指定してください: {fields}"
matches-shown: 該当{first}-{last}件目
latest-records: 最新の{most}件
record-count: "{count}件"
about-record: レコード{id}、{day} {time} UTCに{operator}が入力
about-void-record: レコード{id}、{day} {time} UTCに{operator}が入力、無効
about-verified-record: レコード{id}、{day} {time} UTCに{operator}が入力、{verifier}が照合
listed-record: "レコード{id}:"
listed-void-record: "レコード{id}(無効):"
row-of-group: "{group} {row}行目"
from-version: バージョン{version}の値
retired-from-version: バージョン{version}から退避
noted-value: "{label}: {value} ({note})"
hidden: (非表示)
secret: (秘密)
was-saved: "{day} {time} UTCに{operator}が保存"
was-corrected: "{day} {time} UTCに{operator}が修正"
was-verified: "{day} {time} UTCに{operator}が照合"
was-voided: "{day} {time} UTCに{operator}が無効化"
was-restored: "{day} {time} UTCに{operator}が復元"
brought-up: バージョン{from}から{to}に更新
row-number: "{row}行目"
row-removed: "{row}を削除"
row-added: "{row}を追加"
blank: (空欄)
field-count: "{count}項目"
no-change: 変更なし
fields-changed: "{count}項目を変更"
rows-changed: "{count}行を変更"
fields-and-rows-changed: "{fields}と{rows}を変更"
now-record: 次はレコード{id}。{news}
rows-in-doubt: レコード{id}は未照合です。先に{label}の行を修正してください
verified: "レコード{id} 照合済み: {outcome}"
confirm-try-again: 保存できませんでした。再試行しますか?
yes: はい
not-verified: レコード{id}は未照合です
key-again: "{cause}。再入力してください"
scan-again: "{label}: {cause}。再スキャンしてください"
matches-neither: どちらとも一致しません
row-mismatch: 行数が一致しません
mismatch: 最初の入力と一致しません
verify-title: "照合: 保存した値を見ずに再入力"
verify-every: N件ごと
verify-every-help: 1なら全件を照合します。
no-more-due: "{news}。照合待ちはもうありません"
none-due: 他の担当者の照合待ちはありません
restored: レコード{id}を復元しました
voided: レコード{id}を無効にしました
correct: 修正する
void: 無効にする
restore: 復元する
history: 履歴
back-to-list: 一覧に戻る
retired-values: 退避した値
upgrade: バージョン{version}に更新する
record-title: レコード{id}
history-title: レコード{id}の履歴
how-to-finish: "{title}。Ctrl-Fで目次を開き、完了できます。"
go-on: 続ける
unchanged: レコード{id}は変更なしです
retiring: "保存すると次の値を退避します。レコードとエクスポートには残ります:"
back-to-form: フォームに戻る
retire: "{count}個の値を退避する"
saved-upgrade: レコード{id} 保存済み、リビジョン{revision}、バージョン{version}
saved-revision: レコード{id} 保存済み、リビジョン{revision}
upgrade-title: レコード{id}をバージョン{version}へ
on-page: "{page}ページ"
is-required: 必須
values-in-doubt: "次の値はそのままでは引き継げません:"
none-in-doubt: すべての値を引き継げます。
new-fields: "新しい項目:"
reason-title: 理由を入力(Ctrl-Cで戻る)
reason: 理由
last-save: 最後の保存はレコード{id}({time})です
last-save-before-this: このフォームは未保存です。最後の保存はレコード{id}({time})です
same-identity: "{fields}が同じレコード{id}で使用済みです"
parked-out-of-date: レコード{id}はその後変更されました。保存の前に変更点を表示します
has-changed: レコード{id}は変更されました
typing-dropped: ここで入力しましたが、残していません
typing-kept: 入力した変更は残っていますが、まだ保存されていません。
other-typing-kept: ほかの変更は残っていますが、まだ保存されていません。
review-again: レコード{id}は未保存です。もう一度確認してください
voided-meanwhile: レコード{id}は無効にされました。復元されるまでこのフォームを保留するか、破棄してください。
identity-is-fixed: レコードを識別する値なので、照合では変更できません
yes-blank: はい、空欄にする
yes-fewer-rows: はい、残りを削除する
other-paper: いいえ、レコードはそのままにする
same-paper: はい、同じ用紙です
confirm-key-again: これらの値は通りません。入力し直しますか？
changed-too-much: レコード{id}は未照合です。識別項目かバージョンが変更されました
changed-meanwhile: "レコード{id}がたった今変更されました: {fields}"
verified-already: レコード{id}は{verifier}が照合済みです
being-verified: "{operator}がルーム{room}でレコード{id}を照合中です"
skipped-record: レコード{id}を飛ばしました。もう一度始めると次に進みます
key-identity: 次の用紙を入力してください。Enterだけで未照合の一覧を表示します
shared-identity: レコード{id}と{rival}の識別値が同じです。どちらかを訂正するか無効にしてください
first-listed: 最初の{count}件を表示しています
unverified-count: 未照合のレコードは{count}件です
find-value-help: 値の一部。項目を指定したときは 5、>5、!=5、~一部。空欄なら最新の一覧。
add-condition: 条件を追加
hint-condition: "+: 条件を追加"
find-needs-field: 項目を指定しない条件は1つだけです
find-secret: 秘密の値は全体でのみ、1回の検索に1つだけ指定できます
needs-a-value: この比較には値が必要です
no-such-identity: "{identity}のレコードはありません"
confirm-blank: 空欄ですか? {label}には値がありました
confirm-fewer-rows: 行は終わりですか? レコードにはまだあります
confirm-same-paper: 同じ用紙ですか? レコード{id}とほとんどの値が違います
totals-changed: 他のレコードによりフォームの表示内容が変わりました。
view-title: "{title} ({count})"
view-searched: "{title}: {search} ({count})"
view-prompt: "番号または検索語:"
view-loading: ビューを計算しています...
view-outdated: 行が最新でない可能性があります。{cause}
no-line-matches: "{text}を含む行はありません"
line-mark: "[{operator}が作業中]"
line-taken: "{operator}が作業中です"
line-gone: その行はもうありません
line-taken-meanwhile: その間に{operator}がこの行を取りました。Enterでそのまま保存します
no-such-view: ビュー{view}はありません。
view-faulty: "ビュー{view}を計算できません: {cause}"
view-line-faulty: "ビュー{view}の行{line}を計算できません: {cause}"
view-too-long: ビュー{view}の行が{most}を超えています。グループ化するか、画面の項目に対する条件をwhereに加えてください。
menu-views: ビュー
menu-programs: プログラム
menu-others: その他の画面
program-not-loaded: "{name} (読み込めません)"
record-is-locked: レコード{id}はロックされています。
record-not-locked: レコード{id}はロックされていません。
screen-is-locked: 画面{screen}はロックされており、レコードを追加できません。
has-open-query: レコード{id}には未完了の照会があります。
record-erased: レコード{id}は消去されました。
query-changed: 照会{id}は変更されたところです。
used-unseen: 他のレコードで使用済みです
same-identity-unseen: "{fields}が同じ他のレコードで使用済みです"
may-not-add: "{screen}のアクセス規則により、このレコードは追加できません。"
may-add-none: "{screen}のアクセス規則により、レコードは追加できません。"
may-not-change: アクセス規則により、レコード{id}は変更できません。
may-not-change-so: アクセス規則により、レコード{id}をこの値にはできません。
needs-lead: これができるのはリーダーと管理者だけです。
no-such-query: 照会{id}はありません。
query-is-closed: 照会{id}は完了しています。
query-is-open: 照会{id}はすでに未回答です。
erased-by: "レコード{id}は{day} {time} UTCに{operator}が消去しました: {reason}"
was-locked: "{day} {time} UTCに{operator}がロック"
was-unlocked: "{day} {time} UTCに{operator}がロック解除"
was-erased: "{day} {time} UTCに{operator}が消去"
about-locked-record: "{record}、ロック中"
lock: ロック
unlock: ロック解除
locked: レコード{id}をロックしました
unlocked: レコード{id}のロックを解除しました
queries: 照会
menu-queries: 照会({count}件待ち)
record-queries: 照会({count}件)
no-queries: 未完了の照会はありません。
raise-query: 照会する
which-value: どの値ですか?
query-title: "照会{id}: {state}"
query-open: 未回答
query-answered: 回答済み
query-closed: 完了
note-raised: "{day} {operator}の照会:"
note-answered: "{day} {operator}の回答:"
note-closed: "{day} {operator}が完了:"
note-reopened: "{day} {operator}が再照会:"
row-is-gone: この行は削除されました
answer-query: 回答する
correct-value: 値を訂正する
close-query: 照会を完了する
reopen-query: 再照会する
show-record: レコードを表示
note-title: 内容を入力(Ctrl-Cで戻る)
note-question: 質問
note-answer: 回答
note-remark: 備考
queries-waiting: "照会が{count}件あります: queriesと入力"
query-line: "#{id} {value}、{state}: {text}"

# The status line, the help, and the commands that follow Ctrl-O.
help-enter: 検査して進む、確認画面で確定
help-next: 検査して次の項目へ
help-previous: 前の項目
help-down: 次の項目、行、選択肢
help-up: 前の項目、行、選択肢
help-move: 項目内を移動
help-erase: 1文字消す
help-clear: 項目を空にする
help-new-line: メモで改行、または行を追加
help-insert-row: 行を挿入
help-delete-row: 行を削除
help-scroll: スクロール、前のページへ
help-transmit: ページを検査して確認
help-go-to: ページや項目へ移動
help-repeat: 前のレコードの値を複写
help-park: フォームを保留して後で続ける
help-discard: フォームを破棄、戻る、退室
help-printer: プリンターの入/切
help-repaint: 再表示
help-help: このヘルプ
too-much-typed-ahead: 先行入力が多すぎるため、これ以降の入力は破棄しました。
commands: Ctrl-Oの後は 0-7, r, w, l, t, m, v, q, ?
too-many-commands: 一度に届いたコマンドが多すぎます。
watching: "閲覧中: Ctrl-O rで操作権を要求"
watcher-only: このアカウントは閲覧専用です
has-control-already: すでに操作権があります
asked-for-control: 操作権を要求しました
left-room: ルーム{room}から退室しました。
profile-in-use: "使用中: {profile}"
help-title: "ヘルプ: Enterで閉じる"
help-title-with-more: "ヘルプ: 下矢印で続き、Enterで閉じる"
help-hand-over: その端末に操作権を渡す
help-ask: 操作権を要求
help-rooms: 在室者の一覧、ルームの移動
help-language: この端末の言語
help-terminal: 端末の種類と文字コード
help-mouse: マウスの入/切
help-look: 矢印で画面を見回す
help-leave: 退室
help-guests: 自分のデスクへの入室許可、取消
seat: 端末{number}
you-have-control: 操作権あり
printer-on: 印刷オン
also-seated: ほかに {names}
looking-by-arrows: "見回し中: 矢印で移動、Escでカーソルに戻る"
looking: "見回し中: Escでカーソルに戻る"
looking-brief: "見回し: Escで終了"
seat-brief: T{number} {news}
help-hint: Ctrl-O ? ヘルプ
in-control: 操作中
holder-number: "操作権: {holder}"
seat-in-control: 端末{number} 操作中
seat-and-holder: 端末{number} 操作権 {holder}
nobody-has-control: 操作者なし
holder: "操作権: {number} {operator}"
commands-brief: 0-7 渡す, r 要求, w ルーム, t 種類, m マウス, v 見回す, q 退室, ? ヘルプ
asks-for-control: "{operator}が操作権を要求: Ctrl-O {number}で渡す"
ask-room: "番号か名前:"
ask-guest: "入室許可:"
ask-shut-out: "許可取消({names}):"
no-guests: 誰にも入室を許可していません
room-here: "{name} (ここ)"
room-private: "{name} (非公開)"
room-empty: 無人
room-not-open: ここでは未開室
rooms: ルーム
rooms-title: "ルーム: 選ぶと移動します。Ctrl-Cで閉じる"
rooms-title-brief: "ルーム: Ctrl-C 閉じる"
ask-profile: "使用中: {profile}。新しい種類か文字コード:"
languages: "言語: {languages}"
no-languages: "言語: ほかにありません"
no-such-language: 言語{name}はありません。{offer}
language-chosen: "言語: {language}"
default-language: 既定
ask-language: "言語 [{language}]:"
moving-already: すでに移動中です。
moved-to: "{room}に入室"
room-full: ルーム{room}は満席です({seats}席中{seats}席)。
seat-empty: 端末{number}は空席で、誰もいません。
seat-is-watcher: 端末{number}は閲覧専用で、操作権を持てません。
look-in-line-mode: Ctrl-Lでページ全体を出力
mouse-on: マウスオン
mouse-off: マウスオフ
no-mouse: この種類の端末にマウスはありません
paste-unfinished: 貼り付けが終わらなかったため、すべて破棄しました。
part-of-a-key: 端末からキーの一部だけが届きました。
key-not-understood: そのキーはここでは認識できません。
invalid-byte: 端末から不正なバイトが届きました。文字コードは合っていますか?
invalid-character: 端末から不正な文字が届きました。
paste-too-long: 貼り付けが長すぎます。上限は{limit}文字です。
keypad-in-doubt: そのキーはプラスかカンマか不明です。テンキーのアプリケーションモードを解除してください。
unknown-profile: "{name}は不明です。terminfo名か次のいずれかを指定: {charsets}"
stale-click: 表示が変わりました。再度クリックしてください。
control-handed-on: 操作権が移りました。
program-ended: プログラムが終了しました
program-restarting: まもなくプログラムを再起動します
activity-menu: メニュー
activity-program: プログラム
too-many-guests: デスクのゲストは{most}人までです。1人の許可を取り消してください。
not-a-guest: "{name}には入室を許可していません。"
shut-out-of: "{room}への入室許可が取り消されました。"
room-is-private: "{room}は非公開です。持ち主にCtrl-O iで入室を許可してもらってください。"
no-such-desk: デスク{desk}はありません。
desk-not-open: 自分のデスクがここでは開いていません。先に移動してください。
own-desk: 自分のデスクです。
no-such-account: アカウント{name}はありません。
guest-let-in: "{name}は{room}に入室できます"
guest-shut-out: "{name}の許可を取り消しました"
desk-elsewhere: "{desk}は別のサーバーにあります。在室者か未保存の作業があるので、そちらで入室してください。"
desks-full: デスクはすべて使用中です({most}/{most})。後で試すか、名前+{room}の形で共有ルームに入室してください。
room-elsewhere: ルーム{room}は別のサーバーにあります。
room-last-elsewhere: データベースの最後の応答では、ルーム{room}は別のサーバーにありました。
server-stopped: サーバーが停止しました。
no-such-room: "ルーム{room}はありません。ルーム: {rooms}。"
room-moved: ルーム{room}は別のサーバーに移りました。そちらで入室してください。
own-room-moved: ルームが別のサーバーに移りました。
account-removed: アカウントが削除されました。
account-changed: アカウントが変更されました。再入室してください。
name-has-account: この名前のアカウントができました。パスワードか鍵で再入室してください。
server-has-accounts: このサーバーはアカウント制になりました。担当者として再入室してください。
wrong-password: 名前かパスワードが違います。
watching-own-desk: "閲覧中: Ctrl-O {number}で操作権を取得"
seat-replaced: この席はあなたの新しい接続に移りました。
sign-in-again: 席の保持時間が過ぎました。パスワードを再入力してください。
help-show: 同じ識別値のレコードを表示
hidden-title: 非表示
hidden-picture: ここで開いている内容は表示できません。
how-to-put-away: Ctrl-O rで保留にして最初から始めます。
seat-may-not-see: 端末{number}は開いている内容を表示できないため、操作権を持てません。
started-afresh: ルームを最初から始めました。

# The browser's terminal page.
page-tagline: 8台の端末の1つに着きます。1人が入力し、ほかの人は閲覧します。
page-name: 名前
page-password: パスワード
page-room: ルーム
page-optional: (任意)
page-join: 入室
page-see-records: レコードを見る
page-seats: 席
page-rooms: ルーム
page-leave: 退室
page-terminal: 端末
page-title: 端末{number} · {room}
page-legend: 凡例
page-chart: "{x}に対する{y}のグラフ"
page-chart-failed: グラフを読み込めません。ページを再読み込みしてください。
page-try-now: 今すぐ試す
page-dismiss: 閉じる (Esc)
page-keys: キー
page-hint-help: F1 ヘルプ
page-hint-review: F2 確認
page-hint-hand-over: 席のクリックかCtrl-O 0–7で操作権を渡す
page-hint-ask: Ctrl-O r 操作権を要求
page-hint-leave: Ctrl-O q 退室
page-close: 閉じる
page-find-room: ルームや人を検索
page-let-someone-in: 自分のデスクへの入室を許可
page-let-in: 許可
page-guests: ゲスト
page-shut-out: 許可取消
page-shut-out-guest: "{name}の許可を取消"
page-you-are-here: 現在地
page-private: 非公開
page-nobody: 無人
page-not-open: ここでは未開室
page-join-again: 再入室
page-sign-out: ログアウト
page-left: 退室しました
page-stopped: サーバーが停止しました
page-failed: 切断されました
page-refused: 入室できませんでした
page-lost: 接続が切れました
page-connecting: 接続中…
page-seat-is-free: 席は空き、ほかの人が使えます。
page-unreachable: サーバーに接続できません。
page-reconnecting: "{cause}。再接続中…"
page-check-last-keys: フォームが戻ったら、最後の入力を確認してください。
page-connected-again: 再接続しました。入力を止めて、フォームを確認してください。
page-not-sent: 今の入力は送信されていません。
page-free: 空席
page-in-control: 操作中
page-watching: 閲覧中
page-you-in-control: 自分、操作中
page-you-watching: 自分、閲覧中
page-seat: "端末{number}: {name} ({role})"
page-click-to-hand-over: "{seat}。クリックで操作権を渡します。"
page-click-to-take: "{seat}。クリックで操作権を取得します。"
page-click-to-ask: "{seat}。クリックで操作権を要求します。"
page-key-room: ルーム
page-key-help: ヘルプ
page-key-review: 確認
page-key-back: 戻る
page-key-page-down: 次ページ
page-key-left: 左
page-key-up: 上
page-key-down: 下
page-key-right: 右
page-unconfirmed-text: "{text}がサーバーに届いたか不明です。フォームを確認してください。"
page-unconfirmed-erasure: 入力の消去がサーバーに届いたか不明です。フォームを確認してください。
page-unconfirmed-keys: 最後のキー入力{count}回がサーバーに届いたか不明です。フォームを確認してください。
page-unconfirmed-text-and-keys: "{text}とその後のキー入力{count}回がサーバーに届いたか不明です。フォームを確認してください。"
page-unconfirmed-erasure-and-keys: 入力の消去とその後のキー入力{count}回がサーバーに届いたか不明です。フォームを確認してください。
