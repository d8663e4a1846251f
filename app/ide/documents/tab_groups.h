// The tabs, in one group or in two that share the editor area. The group that last had the focus is the active one.
#pragma once

#include <QSplitter>

#include <array>

class QTabWidget;

namespace vt {

class Document;

class TabGroups : public QSplitter {
    Q_OBJECT
public:
    explicit TabGroups(QWidget* parent);

    /// In the order of the tabs.
    std::vector<Document*> documents() const;
    /// The top tab of the active group.
    Document* current() const;
    /// 0 or 1.
    int sideOf(const Document* document) const;
    bool isOnTop(const Document* document) const;
    bool isSplit() const;

    /// Behind the other tabs, in the group that shows its like, so that an image beside a source stays in view.
    void add(Document* document);
    void remove(Document* document);
    /// Puts it on top of its group. Unless told to, it leaves the other group active if that has the focus.
    void raise(Document* document, bool activate);
    /// A group that this empties closes.
    void moveToSide(Document* document, int side);
    void joinSides();
    /// The name that the window gives a file, which no other open one has.
    QString nameOf(const std::string& path) const;
    void showTitles();
    void showTitle(Document* document);
    /// By the name of a themed icon; empty for none.
    void setMark(Document* document, const QString& icon);

signals:
    void currentChanged();
    void splitChanged(bool isSplit);
    void closeRequested(vt::Document* document);
    void menuRequested(vt::Document* document, const QPoint& globalPosition);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    QTabWidget* groupOf(const Document* document) const;
    bool closeOnMiddleClick(const QTabWidget* group, const QEvent* event);
    void move(Document* document, int side);
    /// Makes the changes, and then signals once.
    void rearrange(const std::function<void()>& change);

    std::array<QTabWidget*, 2> groups_{};
    QTabWidget* active_ = nullptr;
    const Document* announced_ = nullptr;
    bool isRearranging_ = false;
};

} // namespace vt
