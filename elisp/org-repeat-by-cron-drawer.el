;;; org-repeat-by-cron-drawer.el --- Read an entry's drawer of properties  -*- lexical-binding: t; -*-

;;; Commentary:

;; `org-entry-get' parses the drawer once for each property, so this
;; reads it whole.  The functions here expect point at the start of the
;; heading in a widened buffer.

;;; Code:

(require 'cl-lib)
(require 'org)
(require 'subr-x)
(require 'org-repeat-by-cron-properties)

(defun org-repeat-by-cron--to-drawer ()
  "Move to where the entry's drawer belongs, and return its end if it is there."
  (let ((case-fold-search t))
    (forward-line)
    (when (looking-at-p org-planning-line-re) (forward-line))
    (and (looking-at org-property-drawer-re) (match-end 0))))

(defun org-repeat-by-cron--drawer ()
  "Return the entry's properties as a list of (NAME VALUE START), a line each.
START is where the value begins."
  (save-excursion
    (when-let* ((end (org-repeat-by-cron--to-drawer)))
      (let (properties)
        (while (and (zerop (forward-line)) (< (line-end-position) end))
          (looking-at "[ \t]*:\\(\\S-+?\\):\\(?:[ \t]+\\|$\\)")
          (let ((name (match-string-no-properties 1))
                (start (match-end 0)))
            (end-of-line)
            (skip-chars-backward " \t" start)
            (push (list name (buffer-substring-no-properties start (point)) start) properties)))
        (nreverse properties)))))

(defun org-repeat-by-cron--join-continued (drawer)
  "Return DRAWER with each NAME+ line added to NAME, wherever that stands."
  (let* ((continued-p (lambda (line) (string-suffix-p "+" (car line))))
         (more (seq-filter continued-p drawer))
         (joined (if more (copy-tree (seq-remove continued-p drawer)) drawer)))
    (pcase-dolist (`(,name+ ,value ,start) more)
      (let ((name (substring name+ 0 -1)))
        (if-let* ((base (assoc-string name joined t)))
            (setf (nth 1 base) (string-trim (concat (nth 1 base) " " value)))
          (push (list name value start) joined))))
    joined))

(defun org-repeat-by-cron--lookup (names drawer)
  "Return the first element of DRAWER that has one of NAMES and a value."
  (let (found)
    (while (and names (not found))
      (setq found (assoc-string (pop names) drawer t))
      (when (member (nth 1 found) '("" "nil")) (setq found nil)))
    found))

(defun org-repeat-by-cron--properties (drawer)
  "Return our properties in DRAWER, as a plist."
  (when-let* ((drawer (org-repeat-by-cron--join-continued drawer)))
    (cl-loop for (key names) in (org-repeat-by-cron--table)
             for found = (org-repeat-by-cron--lookup names drawer)
             when found nconc (list key (nth 1 found)))))

(defun org-repeat-by-cron--property (key drawer)
  "Return the property KEY in DRAWER as (NAME VALUE START), or as (NAME) if absent.
An entry with org-reschedule-by-rule's names goes on with them."
  (pcase-let* ((drawer (org-repeat-by-cron--join-continued drawer))
               (`(,(and names `(,name . ,other-name))) (alist-get key (org-repeat-by-cron--table))))
    (cond ((org-repeat-by-cron--lookup names drawer))
          ((assoc-string name drawer t))
          ((and other-name (org-repeat-by-cron--lookup '("RESCHEDULE_CRON" "RESCHEDULE_INTERVAL") drawer)) other-name)
          (t (list name)))))

(provide 'org-repeat-by-cron-drawer)
;;; org-repeat-by-cron-drawer.el ends here
