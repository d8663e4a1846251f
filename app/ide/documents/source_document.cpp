#include "app/ide/documents/source_document.h"

#include "app/ide/documents/file_dialogs.h"
#include "app/ide/documents/recovery_store.h"
#include "core/source/error.h"
#include "core/source/files.h"
#include "core/source/limits.h"
#include "core/targets.h"
#include "widgets/controls/notice_bar.h"
#include "widgets/controls/prompt.h"
#include "widgets/editor/code_editor.h"
#include "widgets/editor/find_bar.h"
#include "widgets/editor/gutter.h"
#include "widgets/editor/outline_box.h"

#include <QBoxLayout>
#include <QLabel>

namespace vt {
namespace {

QString nameOfEncoding(Encoding encoding) {
    return QString::fromStdString(std::string(encodingName(encoding)));
}

TextFormat formatFromJson(const QJsonObject& entry) {
    constexpr int mostEndMarks = 1 << 16;
    TextFormat format;
    for (const Encoding encoding : {Encoding::Utf16LittleEndian, Encoding::Utf16BigEndian, Encoding::Windows1252}) {
        if (entry["encoding"].toString() == nameOfEncoding(encoding))
            format.encoding = encoding;
    }
    format.byteOrderMark = entry["byteOrderMark"].toBool();
    format.endMarks = static_cast<std::size_t>(std::clamp(entry["endMarks"].toInt(), 0, mostEndMarks));
    return format;
}

} // namespace

SourceDocument::SourceDocument(Kind kind, const std::string& path, FileWatcher& watcher, const Target& target,
                               std::string_view text)
    : Document(kind, path, watcher, {maxSourceBytes}), editor_(new CodeEditor(target, path, this)),
      outline_(new OutlineBox(*editor_, this)), formatLabel_(new QLabel(this)), findBar_(new FindBar(*editor_, this)) {
    setOriginal({toBytes(text)});
    editor_->load(text);
    editor_->setReadOnly(kind == Kind::ReadOnly);
    setFormat({});
    setFocusProxy(editor_);

    formatLabel_->setObjectName("fileFormat");
    formatLabel_->setForegroundRole(QPalette::PlaceholderText);
    formatLabel_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    formatLabel_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    const int gap = fontMetrics().height() / 8;
    auto* header = new QHBoxLayout;
    header->setContentsMargins(2 * gap, gap, 4 * gap, gap);
    header->addWidget(outline_);
    header->addWidget(formatLabel_, 1);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(header);
    column->addWidget(notice());
    column->addWidget(editor_, 1);
    column->addWidget(findBar_);

    connect(editor_, &CodeEditor::modificationChanged, this, &Document::changed);
    connect(editor_, &CodeEditor::changed, this, &SourceDocument::noteEdit);
    connect(editor_, &CodeEditor::escaped, findBar_, &FindBar::dismiss);
    connect(editor_, &CodeEditor::modificationAttempted, this,
            [this] { emit message(tr("%1 is read-only").arg(name())); });
}

const Target& SourceDocument::target() const {
    return editor_->target();
}

std::string SourceDocument::text() const {
    return editor_->utf8();
}

Location SourceDocument::cursor() const {
    return editor_->locationOf(editor_->caret());
}

QString SourceDocument::nameFilter() const {
    return sourceFilter(target());
}

std::string SourceDocument::usualExtension() const {
    return target().info().sourceExtension;
}

bool SourceDocument::canTake(Step step) const {
    return kind() != Kind::ReadOnly && (step == Step::Undo ? editor_->isUndoAvailable() : editor_->isRedoAvailable());
}

void SourceDocument::take(Step step) {
    editor_->send(step == Step::Undo ? CodeEditor::SCI_UNDO : CodeEditor::SCI_REDO);
}

bool SourceDocument::hasEdits() const {
    return editor_->isModified();
}

void SourceDocument::markClean() {
    editor_->send(CodeEditor::SCI_SETSAVEPOINT);
}

DecodedText SourceDocument::textOf(const FileContent& content) const {
    try {
        return decodeText(content.bytes);
    } catch (const Error& error) {
        throw Error("cannot open " + path() + ": " + error.what());
    }
}

void SourceDocument::decode(const FileContent& content, bool isFirst) {
    const DecodedText decoded = textOf(content);
    if (isFirst)
        editor_->load(decoded.text);
    else
        editor_->rewrite(decoded.text);
    setFormat(decoded.format);
}

bool SourceDocument::equals(const FileContent& content) const {
    return textOf(content).text == text();
}

void SourceDocument::discardChanges() {
    Document::discardChanges();
    editor_->gutter().reportMoves();
}

bool SourceDocument::prepareToSave() {
    formatToSaveIn_ = format_;
    try {
        encodeText(text(), format_);
        return true;
    } catch (const Error& error) {
        formatToSaveIn_ = {Encoding::Utf8, false, format_.endMarks};
        return prompt(this, QMessageBox::Question, tr("Save"),
                      tr("%1\n\nSave %2 as UTF-8 instead?").arg(asSentence(error.what()), name()),
                      {{QMessageBox::Save, tr("&Save as UTF-8")}, {QMessageBox::Cancel}}) == QMessageBox::Save;
    }
}

Document::Encoded SourceDocument::encode(const std::string& /*path*/) const {
    return {{encodeText(text(), formatToSaveIn_)}};
}

void SourceDocument::savedAs(const std::string& oldPath) {
    if (const auto named = identifyName(path()); named && extensionOf(path()) != extensionOf(oldPath))
        editor_->setTarget(*named->target);
    editor_->setPath(path());
    editor_->setReadOnly(false);
    setFormat(formatToSaveIn_);
}

QString SourceDocument::type() const {
    return UnsavedDocument::sourceType;
}

QJsonObject SourceDocument::snapshot() const {
    return {{"target", QString::fromStdString(target().info().id)},
            {"encoding", nameOfEncoding(format_.encoding)},
            {"byteOrderMark", format_.byteOrderMark},
            {"endMarks", static_cast<qint64>(format_.endMarks)},
            {"text", QString::fromStdString(text())}};
}

void SourceDocument::restoreSnapshot(const QJsonObject& snapshot) {
    if (!snapshot["text"].isString())
        throw Error("its text is damaged");
    const std::string restored = snapshot["text"].toString().toStdString();
    // With nothing under it, the text sets the line end and the use of tabs, and undo cannot empty it.
    if (editor_->length() == 0)
        editor_->load(restored);
    else
        editor_->rewrite(restored);
    setFormat(formatFromJson(snapshot));
}

void SourceDocument::setFormat(const TextFormat& format) {
    formatToSaveIn_ = format_ = format;
    const QString encoding = nameOfEncoding(format.encoding) + (format.byteOrderMark ? " BOM" : "");
    const QString ending =
        QString::fromStdString(std::string(editor_->lineEnding())).replace('\r', "CR").replace('\n', "LF");
    const QString machine = QString::fromStdString(target().info().name);
    formatLabel_->setText(kind() == Kind::ReadOnly ? tr("%1  ·  read-only").arg(machine)
                                                   : QString("%1  ·  %2  ·  %3").arg(machine, encoding, ending));
}

} // namespace vt
